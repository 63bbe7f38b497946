using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>A domain's rule about whole incidents, run before merging (a screen) or after it.</summary>
internal sealed record Filter(string Name, List<Condition> Conditions, Outcome[] Outcomes)
{
    /// <summary>Runs each filter in turn. Returns false as soon as one discards the incident, unless a model overrules it.</summary>
    public static bool Pass(Filter[] filters, Incident incident, Situation situation, Predicate<string>? overrules)
    {
        foreach (var filter in filters)
        {
            situation.Document.Observer?.Reached(filter, incident, situation);
            if (!Condition.AllHold(filter.Conditions, incident, situation))
                continue;
            situation.Document.Observer?.Judged(filter.Name, incident, situation.Document);
            foreach (var outcome in filter.Outcomes)
            {
                if (outcome is Outcome.Discard && overrules?.Invoke(filter.Name) != true)
                    return false;
                if (outcome is Outcome.Discard)
                    incident.Objections.Add(filter.Name);
                outcome.Apply(incident, filter.Name, situation);
            }
        }
        return true;
    }
}
