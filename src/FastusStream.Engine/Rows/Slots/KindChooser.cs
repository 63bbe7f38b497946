using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows.Slots;

/// <summary>
/// Chooses a row's kind among the values of its slot's <c>field</c> statement. A value is a candidate if its test passes for a report,
/// for one of its fills, or for a word nearby.
/// </summary>
internal sealed class KindChooser(ArticleFacts facts, RowModel model)
{
    private readonly (FeatureTest Test, string? Value)[] _table = model.Slot!.Fields[0].Table!.Rows;
    private readonly Dictionary<Sentence, HashSet<string>> _ofSentence = [];

    public void Choose(Row row)
    {
        var byReport = row.Sample.ConvertAll(report => KindsOf(report));
        var own = row.Sample.Select(report => report.Sentence).Distinct().ToList();
        var opening = facts.Document.Sentences.Take(Limits.ChoiceWindow).ToList();
        var supported = byReport.SelectMany(kinds => kinds).Concat(own.Concat(opening).SelectMany(KindsIn)).ToHashSet();
        var kinds = _table.Select(line => line.Value).OfType<string>().Where(supported.Contains).Distinct().ToList();
        if (kinds.Count == 0)
            return;

        var byRules = kinds.Find(kind => byReport.Exists(of => of.Contains(kind)));
        var shared = new Lazy<FeatureList>(() => Describe(row, own, byRules), isThreadSafe: false);
        var alternatives = kinds.ConvertAll(kind => new Alternative(kind, features => AddKind(features, kind), kind == byRules ? 1 : 0));
        var probabilities = new RowQuestion(model, alternatives, facts.Pool) { Row = row, Slot = model.Slot }.Ask(facts.Document);
        var best = Array.IndexOf(probabilities, probabilities.Max());
        row.Kind = kinds[best];

        var source = row.Sample[Math.Max(0, byReport.FindIndex(of => of.Contains(row.Kind)))];
        var fill = new Filler(model.Slot!, row.Incident.Features, source.Sentence, new Witness(model.Name, source.Anchor));
        fill.Choose(model.Slot!.Fields[0].Name, row.Kind);
        row.Choices[model.Slot] = (fill, probabilities[best]);

        // Reports of conflicting types may share a row. It then has the type of the one that gave its kind.
        if (row.Incident.Type.Unify(source.Type) is null)
            row.Incident.Type = source.Type;

        void AddKind(FeatureList features, string kind)
        {
            var support = facts.Pool.Brief(withBias: true);
            support.AddCount("reports", byReport.Count(of => of.Contains(kind)));
            support.AddCount("sentences", own.Count(sentence => KindsIn(sentence).Contains(kind)));
            support.AddCount("opening", opening.Count(sentence => KindsIn(sentence).Contains(kind)));
            support.Add("first-report:", byReport[0].Contains(kind) ? "yes" : "no");
            support.Add("first-sentence:", KindsIn(own[0]).Contains(kind) ? "yes" : "no");
            support.Add("share-of-reports", 3.0 * byReport.Count(of => of.Contains(kind)) / byReport.Count);
            support.AddCount("first-supported-by", byReport.FindIndex(of => of.Contains(kind)));
            support.Add("headline:", facts.Headline is { } headline && KindsIn(headline).Contains(kind) ? "yes" : "no");
            var neighbours = facts[row.First.Sentence].Reports.Where(report => report.Row is not null && report.Row != row);
            if (!byReport.Exists(of => of.Contains(kind)) && neighbours.Any(report => KindsOf(report).Contains(kind)))
                support.Add("only-of-another-row", 2);
            if (byReport.TrueForAll(of => !of.Contains(kind)) && byReport.Exists(of => of.Count > 1))
                support.Add("no-report-though-others-have");
            support.Add("by-rules:", kind == byRules ? "yes" : "no");
            features.Add(support);
            features.AddFor(support, $" => {kind}");
            features.AddFor(shared.Value, $" => {kind}");
        }
    }

    /// <summary>By the clause, its fills, and its subject, as in "a drone strike wounded five".</summary>
    private HashSet<string> KindsOf(Report report)
    {
        var subject = report.Anchor[Role.Subject]?.Features ?? report.Features;
        return Passed([report.Features, subject, .. report.Fills.Select(fill => fill.Features)]);
    }

    private HashSet<string> KindsIn(Sentence sentence)
    {
        if (!_ofSentence.TryGetValue(sentence, out var kinds))
        {
            kinds = Passed([facts[sentence].Features]);
            _ofSentence[sentence] = kinds;
        }

        return kinds;
    }

    private HashSet<string> Passed(IEnumerable<FeatureSet> sets) =>
        [.. from set in sets from line in _table where line.Value is not null && line.Test.Passes(set) select line.Value];

    private FeatureList Describe(Row row, List<Sentence> sentences, string? byRules)
    {
        var features = facts.Pool.Shared();
        features.Add("rules-say:", byRules ?? "nothing");
        features.Add("first-word:", facts.WordAt(row.First.Anchor.Head, row.First.Sentence));
        features.AddBag("sentence-word:", facts[sentences[0]].Words, FeatureList.Faint);
        features.AddBag("first-sort:", facts.Describer.Sorts(facts[sentences[0]].Features), 0.5);
        foreach (var report in row.Sample)
        {
            features.Add("word:", facts.WordAt(report.Anchor.Head, report.Sentence), 0.7);
            features.AddAll("rule:", report.Rules, 0.5);
        }

        foreach (var sentence in sentences)
        {
            features.AddAll("rival:", [.. KindsIn(sentence)], 0.7);
            features.AddAll("sort:", facts.Describer.Sorts(facts[sentence].Features), 0.25);
        }

        return features;
    }
}
