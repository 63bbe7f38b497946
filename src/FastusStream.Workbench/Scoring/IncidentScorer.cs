using System.Globalization;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

/// <summary>Scores current templates against a key of incidents, of total tolls or of kinds.</summary>
internal sealed class IncidentScorer
{
    // An answer is paired with an optional incident only on good grounds, since that spares it from being counted as spurious.
    private const int OptionalAffinity = 3;

    private readonly Score _score = new();

    // The answers that count towards the rows, each with its confidence rounded down.
    private readonly List<(double Tenth, bool IsRight)> _counted = [];

    public static Score Run(Dictionary<string, IncidentKey> keys, IReadOnlyList<Result> results)
    {
        var scorer = new IncidentScorer();
        scorer._score.Articles = results.Count;
        foreach (var result in results)
        {
            var key = keys[result.Article.Id];
            var current = result.Templates.Where(template => RowAnswer.First(template, "timing", "value") is null or "current").ToList();
            if (key.Incidents is { } incidents)
                scorer.AddIncidents(result.Article.Id, current, incidents);
            if (key.Totals is { } totals)
                scorer.AddTotals(result.Article.Id, current, totals);
            if (key.Kinds is { } kinds)
                scorer.AddKind(result, kinds);
        }

        scorer.AddThresholds();
        return scorer._score;
    }

    /// <summary>Each answer's incident, one to one, the most alike first.</summary>
    private static Dictionary<int, KeyIncident> Pair(List<RowAnswer> answers, List<KeyIncident> incidents)
    {
        var options =
            from answer in answers.Index()
            from incident in incidents.Index()
            let affinity = answer.Item.Affinity(incident.Item)
            where affinity >= (incident.Item.IsOptional ? OptionalAffinity : 1)
            orderby affinity descending, incident.Item.IsOptional, answer.Index, incident.Index descending
            select (answer.Index, Incident: incident.Item);
        var paired = new Dictionary<int, KeyIncident>();
        foreach (var (answer, incident) in options)
        {
            if (!paired.ContainsValue(incident))
                paired.TryAdd(answer, incident);
        }

        return paired;
    }

    private static void Add(OrderedDictionary<string, Tally> tallies, string name, double credit, int possible, int actual) =>
        tallies[name] = tallies.GetValueOrDefault(name) + new Tally(credit, possible, actual);

    private void AddIncidents(string article, List<Template> templates, List<KeyIncident> incidents)
    {
        var answers = templates.ConvertAll(RowAnswer.Of);
        var paired = Pair(answers, incidents);
        foreach (var incident in incidents.Where(incident => !incident.IsOptional))
        {
            Add(_score.Measures, "rows", 0, 1, 0);
            Add(_score.Measures, "incidents", 0, 1, 0);
            if (!paired.ContainsValue(incident))
                _score.Mistakes.Add(new Mistake(article, "incident", "missing", null, incident.Name, null));
        }

        foreach (var (index, answer) in answers.Index())
        {
            var incident = paired.GetValueOrDefault(index);
            var tenth = Math.Floor(Math.Round(templates[index].Confidence * 10, 6)) / 10;
            Add(_score.Confidences, tenth.ToString("0.0", CultureInfo.InvariantCulture), incident is null ? 0 : 1, 0, 1);
            if (incident is { IsOptional: true })
                continue;

            var verdicts = incident is null ? [] : answer.Compare(incident);
            var isRight = incident is not null && Array.TrueForAll(RowAnswer.RowFields, field => verdicts.GetValueOrDefault(field, true));
            Add(_score.Measures, "rows", isRight ? 1 : 0, 0, 1);
            Add(_score.Measures, "incidents", incident is null ? 0 : 1, 0, 1);
            _counted.Add((tenth, isRight));
            if (incident is null)
                _score.Mistakes.Add(new Mistake(article, "incident", "spurious", $"{answer}", null, null));
            foreach (var (field, holds) in verdicts)
            {
                Add(_score.Slots, field, holds ? 1 : 0, 1, 1);
                if (!holds)
                    _score.Mistakes.Add(new Mistake(article, field, "wrong", $"{answer}", incident!.Name, null));
            }
        }
    }

    private void AddTotals(string article, List<Template> templates, Dictionary<string, double> totals)
    {
        foreach (var (slot, wanted) in totals)
        {
            var given = templates.Sum(template => RowAnswer.Of(template).Toll(slot));
            var tally = new Tally(given == wanted && wanted > 0 ? 1 : 0, wanted > 0 ? 1 : 0, given > 0 ? 1 : 0);
            Add(_score.Slots, $"total {slot}", tally.Credit, tally.Possible, tally.Actual);
            Add(_score.Measures, "totals", tally.Credit, tally.Possible, tally.Actual);
            if (given != wanted)
                _score.Mistakes.Add(new Mistake(article, slot, "wrong", Figure(given), Figure(wanted), null));
        }

        static string Figure(double count) => count.ToString(CultureInfo.InvariantCulture);
    }

    private void AddKind(Result result, string[] kinds)
    {
        var best = result.Templates.MaxBy(template => template.Confidence);
        var kind = best is null ? "none" : RowAnswer.Of(best).Kind;
        Add(_score.Measures, "kinds", kinds.Contains(kind) ? 1 : 0, 1, 1);
        if (!kinds.Contains(kind))
            _score.Mistakes.Add(new Mistake(result.Article.Id, "kind", "wrong", kind, string.Join(" / ", kinds), null));
    }

    /// <summary>The score of the rows that would be left, were each tenth the least confidence.</summary>
    private void AddThresholds()
    {
        foreach (var name in _score.Confidences.Keys.Order(StringComparer.Ordinal))
        {
            var least = double.Parse(name, CultureInfo.InvariantCulture);
            var left = _counted.FindAll(row => row.Tenth >= least);
            var wanted = _score.Measures.GetValueOrDefault("rows").Possible;
            _score.FromConfidence[name] = new Tally(left.Count(row => row.IsRight), wanted, left.Count);
        }
    }
}
