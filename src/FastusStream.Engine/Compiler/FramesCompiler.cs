using System.Globalization;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the <c>frames</c> statement, and reads its counts. A later pack's statement replaces an earlier one's.</summary>
internal static class FramesCompiler
{
    public static CaseFrames? Compile(Scope scope, Vocabulary vocabulary, ExpressionParser parser)
    {
        if (scope["frames"].LastOrDefault() is not { } statement)
            return null;
        var head = statement.Head;
        var file = head.Quoted("the name of the file that keeps the counts").Text;
        head.ExpectEnd();

        var (verbs, marker, sorts, distances) = (default(FeatureTest), default(Role?), new List<int>(), new List<double>());
        foreach (var line in statement.Body)
        {
            switch (line.OneOf("line of frames", "verb", "case", "sorts", "distance"))
            {
                case "verb":
                    verbs = parser.Tests(line);
                    break;
                case "case":
                    vocabulary.FollowedRoles.Add(line.Next);
                    marker = vocabulary.Roles[line.Name("the role that links a phrase to its preposition").Text];
                    break;
                case "sorts":
                    while (!line.AtEnd)
                        sorts.Add(vocabulary.TestedFeature(line.CapitalizedName("a sort"), []));
                    break;
                default:
                    while (!line.AtEnd)
                        distances.Add(line.Number("a probability", 0, 1));
                    break;
            }
            line.ExpectEnd();
        }
        if (verbs is null || marker is null)
            throw statement.Position.Error($"These frames have no '{(verbs is null ? "verb" : "case")}' line. Add one, indented.");

        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        var counts = ReadCounts(files.Texts.GetValueOrDefault(file, ""), files.Show(file));
        return new CaseFrames(vocabulary.Table, verbs, marker.Value, [.. sorts], distances.Count > 0 ? [.. distances] : [1], counts) { Pack = statement.Pack, File = file };
    }

    private static FrameCounts ReadCounts(string text, string file)
    {
        var (counts, number) = (new FrameCounts(text.AsSpan().Count('\n')), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.IsEmpty || line[0] == '#')
                continue;
            if (line.ToString().Split('\t') is not [var kind and ("verb" or "noun"), var head, var marker, var thing, var taken, var offered]
                || !int.TryParse(taken, NumberStyles.None, CultureInfo.InvariantCulture, out var some)
                || !int.TryParse(offered, NumberStyles.None, CultureInfo.InvariantCulture, out var all) || some > all)
                throw new Position(file, number, 1).Error("Expected verb or noun, a head, a preposition, an object, and how many of how many cases, with tabs between them. Mend the line, or delete the file and run 'fastus train-frames'.");
            counts.Tallies.At(new Frame(kind == "verb", counts.Add(head), counts.Add(marker), counts.Add(thing)).Key) = new Tally(some, all);
        }
        return counts;
    }
}
