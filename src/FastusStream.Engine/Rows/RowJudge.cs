using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Engine.Rows;

/// <summary>
/// Decides whether a finished row is a current incident, a past one, a tally, or nothing: a repeat, or no incident at all.
/// </summary>
internal sealed class RowJudge(ArticleFacts facts, RowModel model, SlotDefinition[] tolls)
{
    /// <summary>Sets the row's timing, and its confidence to the probability of that. Returns whether it is published.</summary>
    /// <param name="row">The row, with its slots chosen.</param>
    /// <param name="stronger">The article's rows that have more weight.</param>
    public bool Judge(Row row, IReadOnlyList<Row> stronger)
    {
        var shared = new Lazy<FeatureList>(() => Describe(row, stronger), isThreadSafe: false);
        var alternatives = Timings.All
            .Select(timing => new Alternative(timing, features => features.AddFor(shared.Value, $" => {timing.Name()}"), row.Share(timing)))
            .Append(new Alternative(null, _ => { }, Prior: -9))
            .ToList();
        var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row }.Ask(facts.Document);

        var current = probabilities[(int)Timing.Current];
        var isCurrent = current >= Caution.Threshold(model.Threshold, tolls.Select(row.Toll).FirstOrDefault(), row.First);
        var otherwise = probabilities[(int)Timing.Past] >= probabilities[(int)Timing.Tally] ? Timing.Past : Timing.Tally;
        row.Timing = isCurrent ? Timing.Current : otherwise;

        // An incident may be certain while its timing is not. Only a current row is counted, so the others' confidence is that of any
        // timing.
        var isAnything = 1 - probabilities[^1];
        row.Incident.Confidence = isCurrent ? current : isAnything;
        return isCurrent || (isAnything >= model.Threshold && (current >= model.Threshold || probabilities[(int)otherwise] >= current / 2));
    }

    private FeatureList Describe(Row row, IReadOnlyList<Row> stronger)
    {
        var features = facts.Pool.Shared(withBias: true);
        AddReports(features, row);
        AddSlots(features, row);
        features.AddAll("objection:", [.. row.Incident.Objections], 3);
        features.AddCount("stronger-rows", stronger.Count);
        foreach (var other in stronger.Take(Limits.RecentRows).Where(other => other.Share(Timing.Current) >= 0.5))
            RowComparison.Add(features, row, other, tolls);
        var likeliestOther = row.First.Links.Where(link => link.Key != row.First && link.Key != row).Select(link => link.Value);
        features.AddOdds("other-row", likeliestOther.DefaultIfEmpty().Max());
        features.AddOdds("share-of-article", row.Weight / (row.Weight + stronger.Sum(other => other.Weight) + 0.01));
        features.AddCount("towns-in-article", stronger.Select(other => other.Place?.Name).Distinct().Count());
        features.AddOdds("alone", row.Alone);
        features.AddOdds("own-row", row.First.Links.GetValueOrDefault(row.First));
        return features;
    }

    private void AddReports(FeatureList features, Row row)
    {
        features.AddCount("reports", row.Reports.Count);
        features.AddCount("sentences", row.Incident.Sentences.Count);
        features.AddCount("position", row.First.Position);
        features.AddCount("article-sentences", facts.Document.Sentences.Count);
        features.Add("weight", Math.Log(row.Weight + 0.05));
        features.AddOdds("best-weight", row.Sample.Max(report => report.Weight));
        features.AddOdds("best-relevance", row.Sample.Max(report => report.Relevance));
        features.AddOdds("mean-relevance", row.Sample.Average(report => report.Relevance));
        features.AddOdds("current", row.Share(Timing.Current));
        features.AddOdds("past", row.Share(Timing.Past));
        features.AddOdds("tally", row.Share(Timing.Tally));
        features.AddOdds("rule-confidence", row.Incident.Confidence);
        features.AddOdds("best-rule-confidence", row.Sample.Max(report => report.Confidence));
        features.AddBag("any-is:", facts.Describer.Names(row.Incident.Features), 0.4);
        features.Add("first-age:", facts.AgeOf(facts[row.First].Date), 2);
        if (row.Incident.IsDependent)
            features.Add("dependent");
        if (row.Reports[^1].Sentence.Zone == Zone.Title)
            features.Add("in-headline");
        features.AddBag("is:", facts.Describer.Names(row.First.Features), 0.3);
        features.AddBag("sort:", facts.Describer.Sorts(facts[row.First.Sentence].Features), 0.3);
        features.AddBag("word:", facts[row.First.Sentence].Words, 0.2);
        foreach (var report in row.Sample)
        {
            features.AddAll("rule:", report.Rules, 0.5);
            features.Add("age:", facts.AgeOf(report.Date));
            foreach (var fill in report.Fills)
                features.Add("has:", fill.Slot.Name, 0.7);
        }
    }

    private void AddSlots(FeatureList features, Row row)
    {
        features.Add("place:", ArticleFacts.KindOf(row.Place));
        features.Add("day:", facts.AgeOf(row.Date));
        features.Add("kind:", row.Kind ?? "");
        foreach (var (slot, (fill, probability)) in row.Choices)
        {
            var source = fill is null ? ":none" : fill.Mentions.Count > 0 && row.HasSentence(fill.Sentence) ? ":stated" : ":inferred";
            features.Add("chosen-", slot.Name, source);
            features.Add("chance-", slot.Name, source, 2 * probability);
        }

        var toll = tolls.Sum(row.Toll);
        features.AddCount("toll", (int)Math.Min(toll, int.MaxValue));
        features.Add("toll-size", Math.Log10(toll + 1));
        features.Add("toll-over-a-hundred:", facts.AgeOf(row.First.Date), Math.Log10(Math.Max(toll / 100, 1)) * 2);
        features.Add("place-and-toll:", ArticleFacts.KindOf(row.Place), toll > 0 ? "some" : "none");
    }
}
