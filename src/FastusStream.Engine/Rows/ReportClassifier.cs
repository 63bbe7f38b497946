using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows;

/// <summary>
/// Judges each report's relevance and timing. A pack may have several models for either. They run one after another, and each
/// later one sees only what the earlier made of the report and of those around it.
/// </summary>
internal sealed class ReportClassifier(ArticleFacts facts, List<Report> reports)
{
    private const int ContextWords = 4;

    // A report's neighbours are the reports up to so many places before and after it.
    private const int Neighbours = 4;

    private static readonly string[] GroupNames = ["beside", "before", "earlier", "later", "lead", "article", "same-word", "same-name"];

    private readonly Dictionary<Report, FeatureList> _features = [];
    private readonly Dictionary<Report, List<(Report, int)>> _neighbours = [];

    public void JudgeRelevance(RowModel model)
    {
        var answers = new double?[reports.Count];
        foreach (var (index, report) in reports.Index().Where(each => each.Item.IsKnown))
        {
            Alternative[] alternatives = [new(true, features => AddRelevance(features, index), Prior: 1), new(false, _ => { })];
            answers[index] = new RowQuestion(model, alternatives, facts.Pool) { Report = report }.Ask(facts.Document)[0];
        }

        foreach (var (index, report) in reports.Index())
            report.Relevance = answers[index];
    }

    public void JudgeTiming(RowModel model)
    {
        // The irrelevant reports have been dropped since their neighbours were listed.
        _neighbours.Clear();
        var answers = new double[reports.Count][];
        foreach (var (index, report) in reports.Index())
        {
            var shared = new Lazy<FeatureList>(() => TimingFeatures(index), isThreadSafe: false);
            Alternative[] alternatives =
            [
                new(Timing.Current, _ => { }, Prior: 1),
                new(Timing.Past, features => features.AddFor(shared.Value, " => past")),
                new(Timing.Tally, features => features.AddFor(shared.Value, " => tally")),
            ];
            answers[index] = new RowQuestion(model, alternatives, facts.Pool) { Report = report }.Ask(facts.Document);
        }

        foreach (var (index, report) in reports.Index())
            report.Timing = answers[index];
    }

    private void AddRelevance(FeatureList features, int index)
    {
        if (reports[index].Relevance is null)
            features.Add(OwnFeatures(reports[index]));
        else
            AddNeighbours(features, index, "relevance", report => report.Relevance);
    }

    private FeatureList TimingFeatures(int index)
    {
        if (reports[index].Timing is null)
            return OwnFeatures(reports[index]);

        var features = facts.Pool.Shared();
        AddNeighbours(features, index, "past", report => report.Timing![(int)Timing.Past]);
        AddNeighbours(features, index, "tally", report => report.Timing![(int)Timing.Tally]);
        features.AddOdds("own-current", reports[index].Timing![(int)Timing.Current]);
        features.AddOdds("own-relevance", reports[index].Relevance);
        features.Add("age:", facts.AgeOf(reports[index].Date));
        return features;
    }

    /// <summary>An earlier model's answers for this report, for those around it, and for those that share a word with it.</summary>
    private void AddNeighbours(FeatureList features, int index, string name, Func<Report, double?> answer)
    {
        features.Add(Weights.Bias);
        features.AddOdds(name, answer(reports[index]));

        var groups = NeighboursOf(index);
        for (var group = 0; group < GroupNames.Length; group++)
        {
            var (sum, most, count) = (0.0, 0.0, 0);
            foreach (var (other, memberships) in groups)
            {
                if ((memberships & (1 << group)) == 0 || answer(other) is not { } probability)
                    continue;
                sum += probability;
                most = Math.Max(most, probability);
                count++;
            }

            if (count == 0)
                continue;
            features.Add(GroupNames[group], "-mean", name, 3 * sum / count);
            features.Add(GroupNames[group], "-most", name, 3 * most);
            features.Add(GroupNames[group], "-any");
        }
    }

    /// <summary>The reports around one and those of the article's opening, each with a bit for each of the groups that it is in.</summary>
    private List<(Report Report, int Groups)> NeighboursOf(int index)
    {
        var report = reports[index];
        if (_neighbours.TryGetValue(report, out var known))
            return known;

        var neighbours = new List<(Report, int)>();
        for (var at = Math.Max(0, index - Neighbours); at <= index + Neighbours && at < reports.Count; at++)
        {
            var gap = reports[at].Sentence.Number - report.Sentence.Number;
            if (at != index)
                neighbours.Add((reports[at], Bits([gap == 0, gap == -1, gap < 0, gap > 0])));
        }

        var (word, names) = (WordOf(report), facts[report.Sentence].Names);
        for (var at = 0; at < Math.Min(reports.Count, Limits.RowReports); at++)
        {
            var other = reports[at];
            if (other.Sentence != report.Sentence)
                neighbours.Add(
                    (other, Bits([false, false, false, false, at < 2, true, WordOf(other) == word, facts[other.Sentence].HasAny(names)])));
        }

        _neighbours[report] = neighbours;
        return neighbours;
    }

    private static int Bits(ReadOnlySpan<bool> flags)
    {
        var bits = 0;
        for (var i = 0; i < flags.Length; i++)
            bits |= flags[i] ? 1 << i : 0;
        return bits;
    }

    private string WordOf(Report report) => facts.WordAt(report.Anchor.Head, report.Sentence);

    private FeatureList OwnFeatures(Report report)
    {
        if (_features.TryGetValue(report, out var known))
            return known;

        var features = facts.Pool.Shared(withBias: true);
        var sentence = facts[report.Sentence];
        features.Add("word:", WordOf(report));
        features.Add("form:", facts.Document.Tokens[report.Anchor.Head].Lexeme.Lower.Has(Features.BuiltIn.Common)
            ? facts.Document.Tokens[report.Anchor.Head].Lexeme.Plain : "");
        features.AddAll("rule:", report.Rules);
        features.AddBag("is:", facts.Describer.Names(report.Features), 1);
        features.Add("confidence", 2 * report.Confidence);
        features.AddCount(report.Sentence.Zone == Zone.Title ? "headline" : "position", report.Position);
        features.AddCount("sentences", facts.Document.Sentences.Count);
        features.AddCount("reports-in-sentence", sentence.Reports.Count);
        features.AddCount("reports", reports.Count);
        facts.AddContext(features, report.Anchor.Head, report.Anchor.Head, report.Sentence, ContextWords);
        features.AddBag("sentence-word:", sentence.Words, 0.3);
        features.AddBag("sentence-sort:", facts.Describer.Sorts(sentence.Features), FeatureList.Faint);
        features.AddBag("headline-word:", facts.Headline is { } headline ? facts[headline].Words : [], 0.25);
        foreach (var opening in facts.Document.Sentences.Take(Limits.OpeningRows))
            features.AddBag("lead-sort:", facts.Describer.Sorts(facts[opening].Features), 0.2);
        features.Add("opens-with:", facts.WordAt(report.Sentence.First, report.Sentence));
        AddFills(features, report);
        AddDates(features, report);
        foreach (var place in sentence.Places)
            features.Add("sentence-place:", ArticleFacts.KindOf(place.Place));
        foreach (var other in sentence.Reports.Take(Limits.RowReports))
            features.AddAll("sentence-rule:", other.Rules, FeatureList.Faint);

        _features[report] = features;
        return features;
    }

    private void AddFills(FeatureList features, Report report)
    {
        foreach (var fill in report.Fills)
        {
            features.Add("has:", fill.Slot.Name);
            if (fill.Slot.Kind != SlotKind.Entity)
                continue;
            features.Add(fill.Slot.Name, "-word:", facts.WordAt(fill.Phrase.Head, report.Sentence), 0.5);
            foreach (var name in facts.Describer.Sorts(fill.Features))
                features.Add(fill.Slot.Name, "-is:", name, FeatureList.Faint);
        }

        foreach (var place in report.Places)
            features.Add("place:", ArticleFacts.KindOf(place));
        features.Add("toll-digits:", Digits(report.Tolls.Select(toll => toll.Count)));
        var inSentence = facts[report.Sentence].Reports.Take(Limits.RowReports).SelectMany(other => other.Tolls);
        features.Add("sentence-toll-digits:", Digits(inSentence.Select(toll => toll.Count)));
    }

    private static string Digits(IEnumerable<double> counts) => counts.DefaultIfEmpty(-1).Max() switch
    {
        < 0 => "none",
        <= 1 => "one",
        < 10 => "1",
        < 100 => "2",
        < 1000 => "3",
        < 10_000 => "4",
        _ => "5",
    };

    private void AddDates(FeatureList features, Report report)
    {
        features.Add("age:", facts.AgeOf(report.Date), 2);
        var dates = facts[report.Sentence].Dates;
        foreach (var date in dates)
        {
            var age = facts.AgeOf(date.Date);
            var words = date.Mentions[0];
            features.Add("sentence-age:", age);
            features.Add("date-after:", facts.WordAt(words.First - 1, report.Sentence), age);
            features.Add("date-word:", facts.WordAt(words.First, report.Sentence), age);
        }

        if (dates.MinBy(date => Math.Abs(date.Mentions[0].Head - report.Anchor.Head)) is { } nearest)
        {
            var gap = nearest.Mentions[0].Head - report.Anchor.Head;
            features.Add(Math.Abs(gap) <= ContextWords ? "close-age:" : gap < 0 ? "left-age:" : "right-age:", facts.AgeOf(nearest.Date));
            return;
        }

        // An undated sentence goes on with the time that was last given.
        var sentences = facts.Document.Sentences;
        var isHeadline = report.Sentence.Zone == Zone.Title;
        for (var back = 1; back <= Neighbours && !isHeadline && back <= report.Position; back++)
        {
            if (AddAges(features, back == 1 ? "previous-age:" : "earlier-age:", sentences[report.Position - back]))
                break;
        }

        for (var ahead = isHeadline ? 0 : 1; ahead <= Neighbours && report.Position + ahead < sentences.Count; ahead++)
        {
            if (AddAges(features, "later-age:", sentences[report.Position + ahead]))
                break;
        }
    }

    private bool AddAges(FeatureList features, string prefix, Sentence sentence)
    {
        foreach (var date in facts[sentence].Dates)
            features.Add(prefix, facts.AgeOf(date.Date));
        return facts[sentence].Dates.Count > 0;
    }
}
