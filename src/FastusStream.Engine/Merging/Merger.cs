using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>
/// Screens a document's incidents, merges those that can be one event, and filters the result. An incident
/// joins the latest earlier one that shares an entity with it, else the latest that nothing keeps apart from it.
/// </summary>
internal sealed class Merger(Filter[] screens, Separation[] separations, Filter[] filters)
{
    public List<Incident> Run(List<Incident> incidents, Situation situation)
    {
        var events = new List<Incident>();
        foreach (var incident in incidents)
        {
            if (!Filter.Pass(screens, incident, situation))
                continue;
            if (Partner(events, incident, situation) is { } partner)
            {
                Absorb(partner, incident, situation);
                continue;
            }
            var fillers = incident.Fillers.ToArray();
            incident.Fillers.Clear();
            FillMerger.AddAll(incident, fillers, situation);
            events.Add(incident);
        }
        events.RemoveAll(incident => !Filter.Pass(filters, incident, situation) || incident.IsDependent);
        return events;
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

    private static void Absorb(Incident earlier, Incident later, Situation situation)
    {
        earlier.Type = earlier.Type.Unify(later.Type)!;
        earlier.Features = situation.Sets.Union(earlier.Features, later.Features);
        earlier.IsDependent &= later.IsDependent;
        earlier.Confidence = Certainty.Combine(earlier.Confidence, later.Confidence);
        earlier.Witnesses.AddRange(later.Witnesses);
        if (earlier.Sentences[^1] != later.Sentences[0])
            earlier.Sentences.Add(later.Sentences[0]);
        FillMerger.AddAll(earlier, later.Fillers, situation);
    }

    private static bool ShareEntity(Incident earlier, Incident later, Document document) =>
        later.Fillers.Exists(filler => filler.Slot.Identifies && Compare(earlier, later, filler.Slot, FeatureTest.Anything, document) == Likeness.Same);

    private Incident? Partner(List<Incident> events, Incident incident, Situation situation)
    {
        Incident? latest = null;
        for (var i = events.Count - 1; i >= Math.Max(0, events.Count - Limits.MergeWindow); i--)
        {
            var earlier = events[i];
            if (earlier.Type.Unify(incident.Type) is null)
                continue;
            if (Array.Find(separations, separation => separation.Holds(earlier, incident, situation)) is { } reason)
                situation.Document.Observer?.Judged(reason.Name, incident, situation.Document);
            else if (events.Count == 1 || ShareEntity(earlier, incident, situation.Document))
                return earlier;
            else if (latest is null || earlier.Sentences[^1].Number > latest.Sentences[^1].Number)
                latest = earlier;
        }
        return latest;
    }
}
