using System.Globalization;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;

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
        const int Columns = 6;
        var counts = new FrameCounts(text.AsSpan().Count('\n'));
        for (var row = new Row(text, file, Columns); row.MoveNext();)
        {
            if (row.Width != Columns || row[0] is not ("verb" or "noun")
                || !int.TryParse(row[4], NumberStyles.None, CultureInfo.InvariantCulture, out var some)
                || !int.TryParse(row[5], NumberStyles.None, CultureInfo.InvariantCulture, out var all) || some > all)
                throw row.At(0).Error("Expected verb or noun, a head, a preposition, an object, and how many of how many cases, with tabs between them. Mend the line, or delete the file and run 'fastus train-frames'.");
            counts.Tallies.At(new Frame(row[0] is "verb", counts.Add(row[1]), counts.Add(row[2]), counts.Add(row[3])).Key) = new Tally(some, all);
        }
        return counts;
    }
}
