using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine.Rows;

/// <summary>
/// A second look at the rows. Linking decides on one report at a time, before it has read on. Here two whole rows are compared, each
/// with its place and date.
/// </summary>
internal sealed class Joiner(ArticleFacts facts, RowModel model, Linker linker)
{
    private readonly Dictionary<Row, (HashSet<string> Words, HashSet<string> Names)> _words = [];

    /// <summary>Removes each row that joins an earlier one. Returns the rows that have grown.</summary>
    public HashSet<Row> Run(List<Row> rows)
    {
        var grown = new HashSet<Row>();
        var kept = new List<Row>();
        foreach (var row in rows)
        {
            var candidates = kept.Take(Limits.OpeningRows).Union(kept.TakeLast(Limits.RecentRows));
            var alternatives = candidates.Where(earlier => linker.MayJoin(earlier, row.First))
                .Select(earlier => new Alternative(earlier, features => AddPair(features, row, earlier, earlier == kept[0]), Prior: -1))
                .Prepend(new Alternative(null, features => AddAlone(features, row)))
                .ToList();
            var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row }.Ask(facts.Document);
            var best = Enumerable.Range(0, alternatives.Count).Skip(1).DefaultIfEmpty().MaxBy(index => probabilities[index]);
            if (alternatives[best].Value is Row earlierRow && 1 - probabilities[0] >= model.Threshold)
            {
                earlierRow.Add(row, facts.Situation);
                _words.Remove(earlierRow);
                grown.Add(earlierRow);
            }
            else
            {
                row.Alone = probabilities[0];
                kept.Add(row);
            }
        }

        rows.Clear();
        rows.AddRange(kept);
        return grown;
    }

    private void AddAlone(FeatureList features, Row row)
    {
        features.Add("alone");
        features.AddCount("alone-reports", row.Reports.Count);
        features.AddOdds("alone-link", row.First.Links.GetValueOrDefault(row.First));
        features.AddOdds("alone-current", row.Share(Timing.Current));
        features.AddOdds("alone-relevance", row.Sample.Max(report => report.Relevance));
        features.Add("alone-place:", ArticleFacts.KindOf(row.Place));
        foreach (var report in row.Sample)
            features.AddAll("alone-rule:", report.Rules, 0.5);
        features.AddBag("alone-word:", facts[row.First.Sentence].Words, 0.25);
    }

    private void AddPair(FeatureList features, Row row, Row earlier, bool isFirst)
    {
        RowComparison.Add(features, row, earlier, []);
        var places = RowComparison.OfPlaces(row, earlier);
        features.AddOdds("timing-agrees", Timings.All.Sum(timing => row.Share(timing) * earlier.Share(timing)));
        features.AddOdds("link-of-first", row.First.Links.GetValueOrDefault(earlier));
        features.AddOdds("mean-link", row.Sample.Average(report => report.Links.GetValueOrDefault(earlier)));
        features.AddOdds("link-back", earlier.Sample.Max(report => report.Links.GetValueOrDefault(row)));
        features.AddOdds("earlier-relevance", earlier.Sample.Max(report => report.Relevance));
        features.AddCount("earlier-reports", earlier.Reports.Count);
        features.AddCount("distance", earlier.Sample.Min(report => Math.Abs(report.Position - row.First.Position)));
        features.Add("types:", earlier.Incident.Type.Name, row.Incident.Type.Name);
        if (isFirst)
            features.Add("first-row:", places);

        var ours = row.Sample.SelectMany(report => report.Tolls).ToList();
        var theirs = earlier.Sample.SelectMany(report => report.Tolls).ToList();
        var shared = ours.Intersect(theirs).Select(toll => toll.Count).DefaultIfEmpty().Max();
        var tolls = shared > 1 ? "same" : shared == 1 ? "same-one" : ours.Count == 0 ? "none" : theirs.Count == 0 ? "first" : "different";
        features.Add("tolls:", tolls);
        features.Add("places-and-tolls:", places, tolls);

        AddOverlap(features, "words", WordsOf(row).Words, WordsOf(earlier).Words);
        AddOverlap(features, "names", WordsOf(row).Names, WordsOf(earlier).Names);
        var names = row.Sample.SelectMany(report => facts[report].Names)
            .Intersect(earlier.Sample.SelectMany(report => facts[report].Names));
        features.Add("rare-names", 2 * facts.Rarity(names));
        var nations = row.Sample.SelectMany(report => facts[report].Nations).ToList();
        if (nations.Count > 0 && earlier.Sample.Find(report => facts[report].Nations.Count > 0) is { } first)
            features.Add("nation:", facts[first].Nations.Overlaps(nations) ? "same" : "different");
    }

    private (HashSet<string> Words, HashSet<string> Names) WordsOf(Row row)
    {
        if (!_words.TryGetValue(row, out var words))
        {
            var sentences = row.Sample.Select(report => facts[report.Sentence]).Distinct().ToList();
            words = ([.. sentences.SelectMany(each => each.ContentWords)], [.. sentences.SelectMany(each => each.Names)]);
            _words[row] = words;
        }

        return words;
    }

    private static void AddOverlap(FeatureList features, string name, HashSet<string> ours, HashSet<string> theirs)
    {
        var shared = ours.Count(theirs.Contains);
        features.AddCount($"shared-{name}", shared);
        features.Add("share-of-", name, 4.0 * shared / (Math.Min(ours.Count, theirs.Count) + 2));
    }
}
