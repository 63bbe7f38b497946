using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>What a key says of one report. A sentence may tell of several things, so it can leave a choice.</summary>
/// <param name="Incidents">The current incidents that it may tell of.</param>
/// <param name="Timings">The timings that it may have. With none, it tells of no incident.</param>
internal sealed record ReportLabel(List<KeyIncident> Incidents, List<Timing> Timings);

/// <summary>Works out from an article's key what each report tells of.</summary>
internal sealed class ReportLabels(IncidentKey key, Document document, HashSet<string> ownKinds)
{
    private readonly Dictionary<Report, ReportLabel?> _labels = [];

    /// <summary>The key's incidents. One that has only totals or kinds stands for a single incident, if it tells of any.</summary>
    public List<KeyIncident> Incidents { get; } = key switch
    {
        { Incidents: { } incidents } => incidents,
        { Totals: { } totals } when totals.Values.Sum() > 0 =>
            [new KeyIncident("all") { Tolls = totals.ToDictionary(toll => toll.Key, toll => new[] { toll.Value }) }],
        { Kinds: { } kinds } when ownKinds.Overlaps(kinds) => [new KeyIncident("all") { Kinds = kinds }],
        _ => [],
    };

    /// <summary>Null if the key does not say.</summary>
    public ReportLabel? Of(Report report)
    {
        if (!_labels.TryGetValue(report, out var label))
        {
            label = key.HasPassages ? ByPassages(report) : key.Totals is not null ? ByTotals(report) : ByKinds();
            _labels[report] = label;
        }

        return label;
    }

    private ReportLabel ByPassages(Report report)
    {
        var offset = document.ExtentOf(report.Anchor.Head, report.Anchor.Head).Start;
        bool IsIn(List<Passage> passages) => passages.Exists(passage => passage.Holds(report.Sentence.Zone, offset));

        var incidents = Incidents.FindAll(incident => IsIn(incident.Told));
        var isPast = IsIn(key.Past);
        var isTally = IsIn(key.Tallies);
        var best = incidents.Select(incident => Agreement(report, incident)).DefaultIfEmpty().Max();
        var isOld = document.Scene.Today?.DayNumber - report.Date?.To.DayNumber > Timings.CurrentDays;
        var hasOtherToll = report.Tolls.Exists(toll => toll.Count > 1) && !incidents.Exists(incident => SharesToll(report, incident));
        if ((isPast && isOld) || ((isPast || isTally) && hasOtherToll))
            incidents.Clear();
        else if (incidents.Exists(incident => SharesToll(report, incident)))
            (isPast, isTally) = (false, false);

        incidents.RemoveAll(incident => Agreement(report, incident) < best);
        bool[] holds = [incidents.Count > 0, isPast, isTally];
        return new ReportLabel(incidents, [.. Timings.All.Where(timing => holds[(int)timing])]);
    }

    /// <summary>People whom the totals leave out are those of an older incident. Of a report with no people, totals say nothing.</summary>
    private ReportLabel? ByTotals(Report report)
    {
        var tolls = report.Tolls.FindAll(toll => toll.Count > 0 && key.Totals!.ContainsKey(toll.Slot.Name));
        if (tolls.Exists(toll => toll.Count <= key.Totals![toll.Slot.Name]))
            return new ReportLabel(Incidents, [Timing.Current]);
        return tolls.Count > 0 && Incidents.Count == 0 ? new ReportLabel([], [Timing.Past, Timing.Tally]) : null;
    }

    private ReportLabel? ByKinds()
    {
        if (key.Kinds is null)
            return null;
        return Incidents.Count > 0 ? new ReportLabel(Incidents, [.. Timings.All]) : new ReportLabel([], []);
    }

    private static bool SharesToll(Report report, KeyIncident incident) =>
        report.Tolls.Exists(toll => toll.Count > 0 && incident.Tolls.GetValueOrDefault(toll.Slot.Name)?.Contains(toll.Count) == true);

    private int Agreement(Report report, KeyIncident incident)
    {
        // The key has a place as the article spells it, which need not be the gazetteer's way.
        var written = report.Fills.Where(fill => fill.Slot.Kind == SlotKind.Place).Select(fill => document.CleanTextOf(fill.Mention));
        var sharesPlace = RowAnswer.NamesOne(report.Places.Select(place => place.Name).Concat(written), incident.Places);
        var sharesDate = incident.Dates.Contains(report.Date?.ToString());
        return (SharesToll(report, incident) ? 2 : 0) + (sharesPlace ? 2 : 0) + (sharesDate ? 1 : 0);
    }
}
