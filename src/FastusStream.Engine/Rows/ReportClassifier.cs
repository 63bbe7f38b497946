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

    private readonly Dictionary<Report, Signs> _features = [];

    public void JudgeRelevance(RowModel model)
    {
        var answers = new double?[reports.Count];
        foreach (var (index, report) in reports.Index().Where(each => each.Item.IsKnown))
        {
            Alternative[] alternatives = [new(true, features => AddRelevance(features, index), Prior: 1), new(false, _ => { })];
            answers[index] = new RowQuestion(model, alternatives) { Report = report }.Ask(facts.Document)[0];
        }

        foreach (var (index, report) in reports.Index())
            report.Relevance = answers[index];
    }

    public void JudgeTiming(RowModel model)
    {
        var answers = new double[reports.Count][];
        foreach (var (index, report) in reports.Index())
        {
            var shared = new Lazy<Signs>(() => TimingFeatures(index), isThreadSafe: false);
            Alternative[] alternatives =
            [
                new(Timing.Current, _ => { }, Prior: 1),
                new(Timing.Past, features => features.AddFor(shared.Value, " => past")),
                new(Timing.Tally, features => features.AddFor(shared.Value, " => tally")),
            ];
            answers[index] = new RowQuestion(model, alternatives) { Report = report }.Ask(facts.Document);
        }

        foreach (var (index, report) in reports.Index())
            report.Timing = answers[index];
    }

    private void AddRelevance(Signs features, int index)
    {
        if (reports[index].Relevance is null)
            features.Add(OwnFeatures(reports[index]));
        else
            AddNeighbours(features, index, "relevance", report => report.Relevance);
    }

    private Signs TimingFeatures(int index)
    {
        if (reports[index].Timing is null)
            return OwnFeatures(reports[index]);

        var features = new Signs(withBias: false);
        AddNeighbours(features, index, "past", report => report.Timing![(int)Timing.Past]);
        AddNeighbours(features, index, "tally", report => report.Timing![(int)Timing.Tally]);
        features.AddOdds("own-current", reports[index].Timing![(int)Timing.Current]);
        features.AddOdds("own-relevance", reports[index].Relevance);
        features.Add("age:", facts.AgeOf(reports[index].Date));
        return features.Compact();
    }

    /// <summary>An earlier model's answers for this report, for those around it, and for those that share a word with it.</summary>
    private void AddNeighbours(Signs features, int index, string name, Func<Report, double?> answer)
    {
        var report = reports[index];
        features.Add(Weights.Bias);
        features.AddOdds($"own-{name}", answer(report));

        var from = Math.Max(0, index - Neighbours);
        var around = reports[from..Math.Min(reports.Count, index + Neighbours + 1)].FindAll(other => other != report);
        AddSummary("beside", around.Where(other => other.Sentence == report.Sentence));
        AddSummary("before", around.Where(other => other.Sentence.Number == report.Sentence.Number - 1));
        AddSummary("earlier", around.Where(other => other.Sentence.Number < report.Sentence.Number));
        AddSummary("later", around.Where(other => other.Sentence.Number > report.Sentence.Number));

        var opening = reports.Take(Limits.MergeWindow).Where(other => other.Sentence != report.Sentence).ToList();
        AddSummary("lead", opening.Take(2));
        AddSummary("article", opening);
        AddSummary("same-word", opening.Where(other => WordOf(other) == WordOf(report)));
        AddSummary("same-name", opening.Where(other => facts[other.Sentence].Names.Overlaps(facts[report.Sentence].Names)));

        void AddSummary(string group, IEnumerable<Report> others)
        {
            var answers = others.Select(answer).OfType<double>().ToList();
            if (answers.Count == 0)
                return;
            features.Add(group, $"-{name}-mean", 3 * answers.Average());
            features.Add(group, $"-{name}-most", 3 * answers.Max());
            features.Add(group, "-any");
        }
    }

    private string WordOf(Report report) => facts.WordAt(report.Anchor.Head, report.Sentence);

    private Signs OwnFeatures(Report report)
    {
        if (_features.TryGetValue(report, out var known))
            return known;

        var features = new Signs();
        var sentence = facts[report.Sentence];
        features.Add("word:", WordOf(report));
        features.Add("form:", facts.Document.Tokens[report.Anchor.Head].Lexeme.Lower.Has(Features.BuiltIn.Common)
            ? facts.Document.Tokens[report.Anchor.Head].Lexeme.Plain : "");
        features.AddAll("rule:", report.Rules);
        features.AddAll("is:", facts.Describer.Names(report.Features));
        features.Add("confidence", 2 * report.Confidence);
        features.AddCount(report.Sentence.Zone == Zone.Title ? "headline" : "position", report.Position);
        features.AddCount("sentences", facts.Document.Sentences.Count);
        features.AddCount("reports-in-sentence", sentence.Reports.Count);
        features.AddCount("reports", reports.Count);
        facts.AddContext(features, report.Anchor.Head, report.Anchor.Head, report.Sentence, ContextWords);
        features.AddAll("sentence-word:", sentence.Words, 0.3);
        features.AddAll("sentence-sort:", facts.Describer.Sorts(sentence.Features), Signs.Faint);
        features.AddAll("headline-word:", facts.Headline is { } headline ? facts[headline].Words : [], 0.25);
        foreach (var opening in facts.Document.Sentences.Take(Limits.OpeningRows))
            features.AddAll("lead-sort:", facts.Describer.Sorts(facts[opening].Features), 0.2);
        features.Add("opens-with:", facts.WordAt(report.Sentence.First, report.Sentence));
        AddFills(features, report);
        AddDates(features, report);
        foreach (var place in sentence.Places)
            features.Add("sentence-place:", ArticleFacts.KindOf(place.Place));
        foreach (var other in sentence.Reports.Take(Limits.RowReports))
            features.AddAll("sentence-rule:", other.Rules, Signs.Faint);

        _features[report] = features.Compact();
        return features;
    }

    private void AddFills(Signs features, Report report)
    {
        foreach (var fill in report.Fills)
        {
            features.Add("has:", fill.Slot.Name);
            if (fill.Slot.Kind != SlotKind.Entity)
                continue;
            features.Add(fill.Slot.Name, "-word:", facts.WordAt(fill.Phrase.Head, report.Sentence), 0.5);
            foreach (var name in facts.Describer.Sorts(fill.Features))
                features.Add(fill.Slot.Name, "-is:", name, Signs.Faint);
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

    private void AddDates(Signs features, Report report)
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

    private bool AddAges(Signs features, string prefix, Sentence sentence)
    {
        foreach (var date in facts[sentence].Dates)
            features.Add(prefix, facts.AgeOf(date.Date));
        return facts[sentence].Dates.Count > 0;
    }
}
