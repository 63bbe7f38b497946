using FastusStream.Engine.Features;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>
/// Screens a document's incidents, merges those that can be one event, and filters the result. An incident
/// joins the latest earlier one that shares an entity with it, else the latest that nothing keeps apart from it.
/// </summary>
internal sealed class Merger(Filter[] screens, Separation[] separations, Filter[] filters, Model[] models, SlotDefinition[] valueSlots, SlotDefinition[] totals)
{
    public Filter[] Screens => screens;

    public IReadOnlyList<Separation> Separations => separations;

    public Filter[] Filters => filters;

    /// <summary>The screens, filters and separations that are in force.</summary>
    public IEnumerable<string> RuleNames => screens.Concat(filters).Select(filter => filter.Name).Concat(separations.Select(separation => separation.Name));

    public List<Incident> Run(List<Incident> incidents, Situation situation)
    {
        var events = new List<Incident>();
        var chooser = models.Length > 0 ? new Chooser(new Panel(models, situation)) : null;
        Predicate<string>? overrules = chooser is null ? null : chooser.Overrules;
        var reports = incidents.FindAll(incident => Filter.Pass(screens, incident, situation, overrules));
        chooser?.Survey(reports);
        var isWeighed = chooser?.Decides(Decision.Merge) == true;
        if (isWeighed)
            Join(reports, situation, (earlier, later) => Neighbour(earlier, later, situation));
        foreach (var incident in reports)
        {
            situation.Document.Observer?.Reached(this, events, incident, situation);
            if ((ProvedSame(events, incident, situation) ?? (isWeighed ? Likeliest(Decision.Merge, events, incident, situation, chooser!) : Partner(events, incident, situation))) is { } partner)
            {
                Absorb(partner, incident, situation);
                continue;
            }
            var fillers = incident.Fillers.ToArray();
            incident.Fillers.Clear();
            FillMerger.AddAll(incident, fillers, situation);
            events.Add(incident);
        }
        chooser?.Fills.Choose(events);
        if (chooser?.Decides(Decision.Join) == true)
            Join(events, situation, (earlier, later) => Likeliest(Decision.Join, earlier, later, situation, chooser));
        Join(events, situation, (earlier, later) => Repeated(earlier, later, situation.Document));
        chooser?.ChooseTypes(events);
        events.RemoveAll(incident => !Filter.Pass(filters, incident, situation, overrules) || incident.IsDependent);
        AddValues(events);
        chooser?.ChooseIncidents(events);
        chooser?.Details.ChooseSettings(events);
        chooser?.Details.ChooseWordings(events);
        chooser?.Details.ChooseFields(events);
        chooser?.ChooseConfidences(events);
        TotalAndSplit(events, situation);
        return events;
    }

    /// <summary>Fills each value slot that is still empty from the event's own features.</summary>
    public void AddValues(List<Incident> events)
    {
        foreach (var incident in events)
        {
            foreach (var slot in valueSlots.Where(slot => !incident.Has(slot)))
                incident.Fillers.Add(new Filler(slot, incident.Features, incident.Sentences[0], incident.Witnesses[0]));
        }
    }

    /// <summary>Does what the slots' <c>totals</c> and <c>splits</c> lines ask for.</summary>
    public void TotalAndSplit(List<Incident> events, Situation situation)
    {
        foreach (var slot in totals)
            events.ForEach(incident => Totaller.Run(incident, slot, situation));
        Splitter.Run(events, situation);
    }

    /// <summary>The best likeness between the two incidents' fills that pass a test. Possible if either has none.</summary>
    public static Likeness Compare(Incident earlier, Incident later, SlotDefinition slot, FeatureTest test, Document document)
    {
        Likeness? best = null;
        foreach (var one in later.Fillers)
        {
            if (one.Slot != slot || !test.Passes(one.Features))
                continue;
            for (var i = Math.Max(0, earlier.Fillers.Count - Limits.FillWindow); i < earlier.Fillers.Count; i++)
            {
                if (earlier.Fillers[i] is var other && other.Slot == slot && test.Passes(other.Features) && Sameness.Of(one, other, document) is var likeness && !(likeness < best))
                    best = likeness;
            }
        }
        return best ?? Likeness.Possible;
    }

    public static void Absorb(Incident earlier, Incident later, Situation situation)
    {
        situation.Document.Observer?.Merged(earlier, later, situation);
        earlier.Type = earlier.Type.Unify(later.Type) ?? earlier.Type;
        earlier.Features = situation.Sets.Union(earlier.Features, later.Features);
        earlier.IsDependent &= later.IsDependent;
        earlier.Event ??= later.Event;
        earlier.Confidence = Certainty.Combine(earlier.Confidence, later.Confidence);
        earlier.Witnesses.AddRange(later.Witnesses);
        foreach (var sentence in later.Sentences)
        {
            if (earlier.Sentences.FindLastIndex(other => other.Number <= sentence.Number) is var at && (at < 0 || earlier.Sentences[at] != sentence))
                earlier.Sentences.Insert(at + 1, sentence);
        }
        FillMerger.AddAll(earlier, later.Fillers, situation);
    }

    private static bool ShareEntity(Incident earlier, Incident later, Document document) =>
        later.Fillers.Exists(filler => filler.Slot.Identifies && Compare(earlier, later, filler.Slot, FeatureTest.Anything, document) == Likeness.Same);

    /// <summary>A further pass, in which each event may join one of those before it.</summary>
    private static void Join(List<Incident> events, Situation situation, Func<List<Incident>, Incident, Incident?> partner)
    {
        for (var i = 1; i < events.Count; i++)
        {
            var later = events[i];
            var earlier = partner(events[Math.Max(0, i - Limits.MergeWindow)..i], later);
            if (earlier is null)
                continue;
            Absorb(earlier, later, situation);
            events.RemoveAt(i--);
        }
    }

    /// <summary>Events that have come to share a name, by merging or by a model's choice, are one after all.</summary>
    private static Incident? Repeated(List<Incident> events, Incident later, Document document)
    {
        var named = later.Fillers.FindAll(filler => filler is { Slot.Identifies: true, Name: not null });
        return named.Count == 0 ? null : events.Find(earlier => earlier.Type.Unify(later.Type) is not null && HasAny(earlier, named, document) && !AreOnOtherDays(earlier, later, document));
    }

    private static bool HasAny(Incident incident, List<Filler> wanted, Document document)
    {
        foreach (var one in wanted)
        {
            foreach (var other in incident.Fillers)
            {
                if (other.Slot == one.Slot && Sameness.Of(one, other, document) == Likeness.Same)
                    return true;
            }
        }
        return false;
    }

    private static bool AreOnOtherDays(Incident earlier, Incident later, Document document) =>
        later.Fillers.Exists(one => one is { Slot.Kind: SlotKind.Date, Mentions.Count: > 0 } && Compare(earlier, later, one.Slot, FeatureTest.Anything, document) == Likeness.Different);

    private Separation? ReasonApart(Incident earlier, Incident later, Situation situation)
    {
        foreach (var separation in separations)
        {
            if (separation.Holds(earlier, later, situation))
                return separation;
        }
        return null;
    }

    /// <summary>Reports that a proof has unified are one, unless a rule says otherwise.</summary>
    private Incident? ProvedSame(List<Incident> events, Incident incident, Situation situation) => incident.Event is null ? null : events.FindLast(earlier =>
        earlier.Event == incident.Event && earlier.Type.Unify(incident.Type) is not null && ReasonApart(earlier, incident, situation) is null);

    /// <summary>The clauses of one sentence tell of one event, unless a rule says otherwise.</summary>
    private Incident? Neighbour(List<Incident> reports, Incident incident, Situation situation) => reports.FindLast(earlier =>
        earlier.Sentences[0] == incident.Sentences[0] && earlier.Type.Unify(incident.Type) is not null && ReasonApart(earlier, incident, situation) is null);

    /// <summary>Puts the nearest events to a model, and those that share an entity with the incident. The <c>apart</c> rules that it overrules are only signs to it.</summary>
    private Incident? Likeliest(Decision decision, List<Incident> events, Incident incident, Situation situation, Chooser chooser)
    {
        var (margins, asksAll) = (new List<(Incident Earlier, double? Margin)>(), chooser.Studies(decision));
        foreach (var earlier in events.TakeLast(Limits.MergeWindow).Where(earlier => earlier.Type.Unify(incident.Type) is not null).OrderByDescending(earlier => earlier.Sentences[^1].Number))
        {
            if (!asksAll && margins.Count >= Limits.NearPartners && (margins.Count == Limits.Partners || !ShareEntity(earlier, incident, situation.Document)))
                continue;
            var reasons = separations.Where(reason => reason.Holds(earlier, incident, situation)).Select(reason => reason.Name).ToList();
            if (reasons.TrueForAll(chooser.Overrules))
                margins.Add((earlier, chooser.Margin(decision, earlier, incident, reasons, margins.Count)));
        }
        return decision == Decision.Merge && margins.Exists(found => found.Margin is null) ? Partner(events, incident, situation)
            : margins.Where(found => found.Margin >= 0).OrderByDescending(found => found.Margin).FirstOrDefault().Earlier;
    }

    private Incident? Partner(List<Incident> events, Incident incident, Situation situation)
    {
        Incident? latest = null;
        for (var i = events.Count - 1; i >= Math.Max(0, events.Count - Limits.MergeWindow); i--)
        {
            var earlier = events[i];
            if (earlier.Type.Unify(incident.Type) is null)
                continue;
            if (ReasonApart(earlier, incident, situation) is { } reason)
                situation.Document.Observer?.Judged(reason.Name, incident, situation.Document);
            else if (events.Count == 1 || ShareEntity(earlier, incident, situation.Document))
                return earlier;
            else if (latest is null || earlier.Sentences[^1].Number > latest.Sentences[^1].Number)
                latest = earlier;
        }
        return latest;
    }
}
