using System.Globalization;
using FastusStream.Engine;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Attachments;

/// <summary>The shares of some cases that the frames get right, and that always choosing the nearest head does.</summary>
internal sealed record AttachmentScore(int Cases, double Frames, double Nearest);

/// <summary>Counts case frames in labelled attachments, and scores them on others. The pack's own cascades give each word its sorts.</summary>
internal sealed class FrameTrainer(Extractor extractor, CaseFrames frames)
{
    // A frame that was seen once is worth half a point of accuracy, and four fifths of the file.
    private const int FewestCases = 2;

    /// <summary>Replaces the frames' counts.</summary>
    public void Train(IEnumerable<AttachmentCase> cases)
    {
        var tallies = frames.Counts.Tallies;
        tallies.Clear();
        foreach (var example in cases)
        {
            var (verb, noun, marker, thing) = Terms(example, learning: true);
            frames.Learn(verb, marker, thing, example.IsOfVerb);
            frames.Learn(noun, marker, thing, !example.IsOfVerb);
        }
        var kept = tallies.All.Where(tally => tally.Value.Offered >= FewestCases).ToList();
        tallies.Clear();
        kept.ForEach(tally => tallies.TryAdd(tally.Key, tally.Value));
    }

    public AttachmentScore Score(IReadOnlyList<AttachmentCase> cases) =>
        new(cases.Count, cases.Average(example => ChoosesVerb(example) == example.IsOfVerb ? 1 : 0), cases.Average(example => example.IsOfVerb ? 0 : 1));

    public void Write(string path)
    {
        var counts = frames.Counts;
        var rows = counts.Tallies.All.Select(row => (Key: Frame.Of(row.Key), row.Value)).Select(row => string.Create(
            CultureInfo.InvariantCulture,
            $"{(row.Key.OfVerb ? "verb" : "noun")}\t{counts.NameOf(row.Key.Head)}\t{counts.NameOf(row.Key.Case)}\t{counts.NameOf(row.Key.Object)}\t{row.Value.Taken}\t{row.Value.Offered}\n"));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, "# Made by `fastus train-frames`. Columns: kind of head, head, preposition, object, cases attached, cases. * is any.\n" + string.Concat(rows.Order(StringComparer.Ordinal)));
    }

    /// <summary>The cases have no distances, so only the frames count, and the noun wins a tie.</summary>
    private bool ChoosesVerb(AttachmentCase example)
    {
        var (verb, noun, marker, thing) = Terms(example, learning: false);
        return frames.Probability(verb, marker, thing) > frames.Probability(noun, marker, thing);
    }

    private (Term Verb, Term Noun, int Marker, Term Object) Terms(AttachmentCase example, bool learning)
    {
        var (first, second) = (Parse(example.Verb, example.Noun), Parse(example.Preposition, example.Object));
        var marker = second.Tokens[0].Lexeme.Plain;
        return (frames.VerbAt(0, first, learning), Last(first), learning ? frames.Counts.Add(marker) : frames.Counts.Find(marker), Last(second));

        Term Last(Document document) => document.Sentences[^1].Items[^2] is var phrase && phrase.Last == document.Tokens.Length - 1
            ? frames.NounOf(phrase, document, learning) : new Term(IsVerb: false, [], FrameCounts.Unseen);
    }

    /// <summary>The first word gets a capital, so that the second one's case says whether it is a name.</summary>
    private Document Parse(string first, string second)
    {
        var document = extractor.Preprocess(new Article("case", $"{char.ToUpperInvariant(first[0])}{first[1..].ToLowerInvariant()} {second}"));
        if (document.Sentences.Count == 0)
            throw new InvalidDataException($"'{first} {second}' has no words.");
        document.Sentences.ForEach(sentence => sentence.IsSelected = true);
        return extractor.Phrase(document);
    }
}
