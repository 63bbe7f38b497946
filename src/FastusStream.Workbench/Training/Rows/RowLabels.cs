using FastusStream.Engine;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Rows.Tolls;
using FastusStream.Engine.Values;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>Says which alternatives of a question are right, by an article's key.</summary>
internal sealed class RowLabels(IncidentKey key, Document document, HashSet<string> ownKinds)
{
    // A row stands for an incident if this share of its reports tell of it, or if any does and its slots agree this well.
    private const double LeastShare = 0.3;
    private const int GoodAffinity = 4;

    private readonly ReportLabels _reports = new(key, document, ownKinds);
    private readonly Dictionary<Row, KeyIncident> _paired = [];

    /// <summary>Pairs the rows with the key's incidents, one to one.</summary>
    public void Pair(IReadOnlyList<Row> rows)
    {
        var options =
            from row in rows
            let answer = AnswerOf(row)
            from incident in _reports.Incidents
            let votes = key.HasPassages ? Votes(row, incident) : row.Weight
            let affinity = answer.Affinity(incident)
            where !key.HasPassages || votes >= LeastShare * row.Sample.Count || (votes > 0 && affinity >= GoodAffinity)
            orderby Math.Log(1 + votes) + affinity / 2.0 descending
            select (row, incident);
        _paired.Clear();
        foreach (var (row, incident) in options)
        {
            if (!_paired.ContainsValue(incident))
                _paired.TryAdd(row, incident);
        }
    }

    /// <summary>A test of the alternatives' values. Null if the key does not say.</summary>
    public Predicate<object?>? RightAnswers(RowQuestion question)
    {
        if (question.Report is { } report)
            return _reports.Of(report) is { } label ? OfReport(question, label) : null;

        var row = question.Row!;
        if (question.Model.Decision == RowDecision.Join)
            return OfJoin(question);
        if (question.Model.Decision == RowDecision.Row)
            return OfRow(row);
        if (!_paired.TryGetValue(row, out var incident) || incident.IsBare)
            return null;
        return question.Model.Decision switch
        {
            RowDecision.Place => OfPlace(incident),
            RowDecision.Country => incident.Country is { } country ? place => ((Place)place!).Country == country : null,
            RowDecision.Date => OfDate(incident),
            RowDecision.Toll => OfToll(incident, question.Slot!),
            RowDecision.Kind => incident.Kinds.Length > 0 ? kind => incident.Kinds.Contains(kind) : null,
            _ => OfActor(incident),
        };
    }

    /// <summary>Where a key allows several kinds or places, it lists the best first. Null for other questions.</summary>
    public Predicate<object?>? BestAnswer(RowQuestion question)
    {
        if (key.Incidents is null || question.Row is null
            || _paired.GetValueOrDefault(question.Row) is not { Kinds: [var kind, ..] } incident)
            return null;
        return question.Model.Decision switch
        {
            RowDecision.Kind => kind.Equals,
            RowDecision.Place when incident.Places is [var place, ..] => fill => Names(fill, [place]),
            _ => null,
        };
    }

    private bool Names(object? fill, string[] places) => fill is Filler { Place: { } place } filler
        && RowAnswer.NamesOne([place.Name, .. filler.Mentions.Take(1).Select(document.CleanTextOf)], places);

    private Predicate<object?>? OfReport(RowQuestion question, ReportLabel label)
    {
        if (question.Model.Decision == RowDecision.Relevance)
            return isRelevant => isRelevant is true == label.Timings.Count > 0;
        if (question.Model.Decision == RowDecision.Timing)
            return timing => label.Timings.Contains((Timing)timing!);

        // Keys do not tell one past incident from another, so a report of none that is current may go to any row like it.
        var rows = question.Alternatives.Select(alternative => alternative.Value).OfType<Row>().ToList();
        if (label.Incidents.Count == 0)
            return key.HasPassages ? row => row is null || IncidentsOf((Row)row).Count == 0 : null;
        var isNew = label.Incidents.Exists(incident => !rows.Exists(row => IncidentsOf(row).Contains(incident)));
        if (isNew && !key.HasPassages)
            return null;
        return row => row is null ? isNew : IncidentsOf((Row)row).Intersect(label.Incidents).Any();
    }

    private Predicate<object?>? OfJoin(RowQuestion question)
    {
        if (!key.HasPassages)
            return null;
        var own = IncidentsOf(question.Row!);
        if (own.Count == 0)
            return earlier => earlier is null || IncidentsOf((Row)earlier).Count == 0;
        var others = question.Alternatives.Select(alternative => alternative.Value).OfType<Row>();
        var hasEarlier = others.Any(other => IncidentsOf(other).Intersect(own).Any());
        return earlier => earlier is null ? !hasEarlier || own.Count > 1 : IncidentsOf((Row)earlier).Intersect(own).Any();
    }

    private Predicate<object?>? OfRow(Row row)
    {
        var isPaired = _paired.ContainsKey(row);
        if (key.Kinds is not null)
            return timing => timing is not null == isPaired;

        // A row that has nearly everything wrong serves nobody, though its reports are of a real incident.
        if (_paired.TryGetValue(row, out var incident))
        {
            var isUseless = incident.Kinds.Length > 0 && AnswerOf(row).Affinity(incident) < (incident.IsOptional ? 3 : 2);
            return timing => isUseless ? timing is null : timing is Timing.Current;
        }

        if (key.Totals is not null)
            return row.Choices.Any(choice => choice.Key.Toll is not null && row.Toll(choice.Key) > 0) ? timing =>
                timing is not Timing.Current : null;
        if (!key.HasPassages)
            return null;

        var labels = row.Sample.ConvertAll(report => _reports.Of(report)!);
        var right = Timings.All.Where(timing =>
            timing != Timing.Current && 2 * labels.Count(label => label.Timings.Contains(timing)) >= labels.Count).ToList();
        return timing => timing is Timing given ? right.Contains(given) : right.Count == 0;
    }

    private Predicate<object?>? OfPlace(KeyIncident incident)
    {
        if (incident.Places.Length == 0 && incident.Country is null)
            return null;
        if (incident.Places.Length == 0)
            return fill => (fill as Filler)?.Place is { IsNation: true } place && place.Country == incident.Country;
        return fill => Names(fill, incident.Places);
    }

    /// <summary>A key with no day means that the article does not settle it. Then no date is right, and so is a longer time.</summary>
    private Predicate<object?>? OfDate(KeyIncident incident)
    {
        if (incident.Dates.Length > 0)
            return fill => incident.Dates.Contains((fill as Filler)?.Date?.ToString());
        return key.Incidents is null ? null : fill => (fill as Filler)?.Date is not { Days: 1 };
    }

    /// <summary>
    /// A key that leaves out the killed or the injured has only a vague word for them. Another toll may also have nobody.
    /// </summary>
    private Predicate<object?>? OfToll(KeyIncident incident, SlotDefinition slot)
    {
        if (incident.Tolls.TryGetValue(slot.Name, out var counts))
            return total => counts.Contains((total as Total)?.Value ?? 0);
        if (key.Incidents is null)
            return null;
        var mayBeNone = !RowAnswer.RowFields.Contains(slot.Name);
        return total => total is Total given ? given.Quantity.Bound == Bound.Vague : mayBeNone;
    }

    private Predicate<object?>? OfActor(KeyIncident incident)
    {
        if (incident.Kinds.Length == 0 || key.Incidents is null)
            return null;
        if (incident.Actors.Length == 0)
            return fill => fill is null;
        return fill => fill is Filler filler
            && RowAnswer.NamesOne([filler.Chosen!["name"], document.CleanTextOf(filler.Mentions[0])], incident.Actors);
    }

    private double Votes(Row row, KeyIncident incident) =>
        row.Sample.Select(_reports.Of).Sum(label => label?.Incidents.Contains(incident) == true ? 1.0 / label.Incidents.Count : 0);

    /// <summary>The incidents that most of a row's reports tell of. There are none if most tell of something else.</summary>
    private List<KeyIncident> IncidentsOf(Row row)
    {
        var most = _reports.Incidents.Select(incident => Votes(row, incident)).DefaultIfEmpty().Max();
        var others = row.Sample.Count(report => _reports.Of(report) is { Incidents.Count: 0 });
        return most == 0 || most < others / 2.0 ? [] : _reports.Incidents.FindAll(incident => Votes(row, incident) == most);
    }

    private static RowAnswer AnswerOf(Row row) => new()
    {
        Kind = row.Kind,
        Date = row.Date?.ToString(),
        Place = [row.Place?.Name],
        Country = row.Place?.Country,
        Toll = name => row.Choices.Keys.Where(slot => slot.Name == name).Sum(row.Toll),
    };
}
