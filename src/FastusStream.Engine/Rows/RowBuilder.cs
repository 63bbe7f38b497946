using FastusStream.Engine.Features;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Rows.Slots;
using FastusStream.Engine.Rows.Tolls;

namespace FastusStream.Engine.Rows;

/// <summary>
/// The merge stage of a pack that has <c>rank</c> models. It makes one row of each incident that an article tells of: it judges the
/// reports, links them into rows, chooses each row's slots, and judges the rows.
/// </summary>
internal sealed class RowBuilder(Merger merger, RowModel[] models, IReadOnlyList<SlotDefinition> slots)
{
    // A row with no report that is this relevant is hardly ever published, and is not worth the choice of its slots.
    private const double LeastRelevance = 0.3;

    private const double LeastLink = 0.15;

    private readonly ILookup<RowDecision, RowModel> _models = models.ToLookup(model => model.Decision);
    private readonly SlotDefinition[] _tolls = [.. slots.Where(slot => slot.Toll is not null)];
    private readonly HashSet<string> _overruled = [.. models.SelectMany(model => model.Overruled)];

    public IReadOnlyList<RowModel> Models => models;

    public List<Incident> Run(List<Incident> incidents, Situation situation)
    {
        var trainer = situation.Document.RowTrainer;
        var facts = new ArticleFacts(situation, GuideOf(RowDecision.Place), GuideOf(RowDecision.Date));
        var reports = ReadReports(incidents, facts);
        var tollMentions = ModelFor(RowDecision.Toll) is { } tollModel && _tolls.Length > 0
            ? new TollMentions(facts, tollModel, _tolls) : null;
        tollMentions?.Gather(reports);

        JudgeReports(reports, facts);
        if (trainer?.LastDecision < RowDecision.Link)
            return [];

        var linker = new Linker(facts, ModelFor(RowDecision.Link)!, merger, _overruled);
        var rows = linker.Run(reports);
        rows.RemoveAll(row => row.Sample.TrueForAll(report => report.Relevance < LeastRelevance));
        var countries = ModelFor(RowDecision.Country) is { } countryModel && !(trainer?.LastDecision < RowDecision.Country)
            ? new CountryChooser(facts, countryModel)
            : null;
        var place = SceneChooserFor(RowDecision.Place, facts, countries);
        var date = SceneChooserFor(RowDecision.Date, facts);
        Decide(RowDecision.Place, rows, facts, _ => place is null ? null : place.Choose);
        Decide(RowDecision.Date, rows, facts, _ => date is null ? null : date.Choose);
        if (ModelFor(RowDecision.Join) is { } joinModel && !(trainer?.LastDecision < RowDecision.Join))
        {
            trainer?.See(rows);
            foreach (var row in new Joiner(facts, joinModel, linker).Run(rows))
            {
                place?.Choose(row);
                date?.Choose(row);
            }
        }

        Decide(RowDecision.Toll, rows, facts, model => tollMentions is null
            ? null : new TollChooser(facts, model, _tolls, tollMentions).Choose);
        Decide(RowDecision.Kind, rows, facts, model => new KindChooser(facts, model).Choose);
        Decide(RowDecision.Actor, rows, facts, model => new ActorChooser(facts, model).Choose);
        if (trainer?.LastDecision < RowDecision.Row)
            return [];

        rows.ForEach(row => Fill(row, place, date));
        rows.RemoveAll(row => !Filter.Pass(merger.Filters, row.Incident, situation, IsKnown(row) ? _overruled.Contains : null));
        JudgeRows(rows, facts);
        KeepEachTollOnce(rows);
        var events = rows.ConvertAll(row => Finish(row, date, situation.Scene.Today));
        facts.Pool.Finish();
        merger.AddValues(events);
        merger.TotalAndSplit(events, situation);
        return events;
    }

    /// <summary>Of several models for one decision, the last pack's is used.</summary>
    private RowModel? ModelFor(RowDecision decision) => _models[decision].LastOrDefault();

    private Guide? GuideOf(RowDecision decision)
    {
        var filter = Array.Find(merger.Filters, filter => filter.Name == ModelFor(decision)?.Guide);
        return filter?.Outcomes.OfType<Merging.Choosing.Choice>().FirstOrDefault() is { } choice ? new Guide(filter.Name, choice) : null;
    }

    private SceneChooser? SceneChooserFor(RowDecision decision, ArticleFacts facts, CountryChooser? countries = null) =>
        GuideOf(decision) is { } guide ? new SceneChooser(facts, ModelFor(decision)!, guide, countries) : null;

    private static bool IsKnown(Row row) => row.Reports.TrueForAll(report => report.IsKnown);

    private List<Report> ReadReports(List<Incident> incidents, ArticleFacts facts)
    {
        var knownPacks = ModelFor(RowDecision.Row)?.KnownPacks ?? [];
        var reports = new List<Report>();
        var sets = facts.Situation.Sets;
        var independent = new FeatureEdit(sets, sets.Empty, sets.Of([(int)BuiltIn.Dependent]));
        foreach (var incident in incidents)
        {
            // A casualty pattern matches beside most others, and must not make their incidents look dependent to a screen.
            if (!incident.IsDependent)
                incident.Features = independent.Apply(incident.Features);
            if (!Filter.Pass(merger.Screens, incident, facts.Situation, overrules: null))
                continue;
            var report = new Report(incident);
            report.IsKnown = incident.Event is null
                && Array.TrueForAll(report.Rules, rule => knownPacks.Contains(rule[..rule.LastIndexOf('/')]));
            facts[report.Sentence].Reports.Add(report);
            reports.Add(report);
        }

        return reports;
    }

    private void JudgeReports(List<Report> reports, ArticleFacts facts)
    {
        var classifier = new ReportClassifier(facts, reports);
        foreach (var model in _models[RowDecision.Relevance])
            classifier.JudgeRelevance(model);
        if (facts.Document.RowTrainer?.LastDecision < RowDecision.Timing)
            return;

        // A sentence on an arrest seldom counts as telling of the incident, and may be the only one to name who did it.
        var least = ModelFor(RowDecision.Relevance)?.Threshold ?? 0;
        reports.RemoveAll(report => report.Relevance < least && !(report.IsDependent && report.NamesSomebody));
        foreach (var model in _models[RowDecision.Timing])
            classifier.JudgeTiming(model);
    }

    private void Decide(RowDecision decision, List<Row> rows, ArticleFacts facts, Func<RowModel, Action<Row>?> chooser)
    {
        var trainer = facts.Document.RowTrainer;
        if (trainer?.LastDecision < decision || ModelFor(decision) is not { } model || chooser(model) is not { } choose)
            return;
        trainer?.See(rows);
        rows.ForEach(choose);
    }

    /// <summary>Puts the choices into the row's incident, where the filters see them.</summary>
    private void Fill(Row row, SceneChooser? place, SceneChooser? date)
    {
        row.Timing = Timings.All.MaxBy(row.Share);

        // Background is seldom set where the news is, so it takes no town from another sentence.
        if (row.Timing == Timing.Current || row.States(SlotKind.Place))
            place?.Adopt(row);
        else
            place?.AdoptNone(row);
        if (row.Timing == Timing.Current)
            date?.Adopt(row);
        else
            date?.AdoptOldDate(row);
        foreach (var (slot, (fill, _)) in row.Choices)
        {
            if (fill is not null && (slot.Kind == SlotKind.Value || _tolls.Contains(slot)))
                row.Incident.Fillers.Add(fill);
        }
    }

    /// <summary>The model judges the rows whose patterns it knows. Any other stands or falls by the rules.</summary>
    private void JudgeRows(List<Row> rows, ArticleFacts facts)
    {
        var judge = ModelFor(RowDecision.Row) is { } model ? new RowJudge(facts, model, _tolls) : null;
        var byWeight = rows.OrderByDescending(row => row.Weight).ToList();
        var rejected = new HashSet<Row>();
        facts.Document.RowTrainer?.See(rows);
        foreach (var (rank, row) in byWeight.Index())
        {
            var isPublished = judge is not null && IsKnown(row)
                ? judge.Judge(row, byWeight[..Math.Min(rank, Limits.MergeWindow)])
                : !row.Incident.IsDependent;
            if (!isPublished)
                rejected.Add(row);
        }

        rows.RemoveAll(rejected.Contains);
        foreach (var row in byWeight.Where(rejected.Contains))
            PassOnNames(row, rows, facts.Situation);
    }

    /// <summary>A rejected row often repeats a published one, and may be the only one to name its victim or its perpetrator.</summary>
    private static void PassOnNames(Row rejected, List<Row> published, Situation situation)
    {
        var (likeliest, probability) = rejected.First.Links.Where(link => link.Key is Row row && published.Contains(row))
            .DefaultIfEmpty().MaxBy(link => link.Value);
        if (likeliest is Row heir && probability >= LeastLink)
        {
            var named = rejected.Incident.Fillers.FindAll(filler => filler.Name is not null && !rejected.Choices.ContainsKey(filler.Slot));
            FillMerger.AddAll(heir.Incident, named, situation);
        }
    }

    /// <summary>Where two rows have taken a toll from the same words, it stays with the row that is surer of it.</summary>
    private void KeepEachTollOnce(List<Row> rows)
    {
        var claims =
            from row in rows
            from slot in _tolls
            let choice = row.Choices.GetValueOrDefault(slot)
            where choice.Fill is { Quantity.Value: > 0 }
            orderby choice.Probability descending
            group (row, choice.Fill) by (slot, choice.Fill!.Mentions[0]);
        foreach (var (row, fill) in claims.SelectMany(rivals => rivals.Skip(1)))
            row.Incident.Fillers.Remove(fill);
    }

    /// <summary>Settles the timing, in which a rule or an old date overrules the models, and gives the row the date that fits it.</summary>
    private Incident Finish(Row row, SceneChooser? date, DateOnly? today)
    {
        var incident = row.Incident;
        var timingModel = ModelFor(RowDecision.Timing);
        if (timingModel?.Slot!.Fields[0].Table!.Lookup(incident.Features) is { } ruled)
            row.Timing = Array.Find(Timings.All, timing => timing.Name() == ruled);
        else if (row.Timing == Timing.Current && today?.DayNumber - row.Date?.To.DayNumber > Timings.CurrentDays)
            row.Timing = Timing.Past;

        var wasCurrent = Timings.All.MaxBy(row.Share) == Timing.Current;
        if (row.Timing == Timing.Current && !wasCurrent)
            date?.Adopt(row);
        if (row.Timing != Timing.Current && wasCurrent)
            date?.AdoptOldDate(row);
        if (timingModel is { Slot: { } slot } model)
        {
            var timing = new Filler(slot, incident.Features, row.First.Sentence, new Witness(model.Name, row.First.Anchor));
            timing.Choose(slot.Fields[0].Name, row.Timing.Name());
            incident.Fillers.Add(timing);
        }

        return incident;
    }
}
