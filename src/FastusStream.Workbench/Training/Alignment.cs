using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Training;

/// <summary>Finds which of a key's templates an incident is about.</summary>
/// <param name="identifying">The slots that tell events apart.</param>
/// <param name="entities">All slots that hold things.</param>
/// <param name="typeCounts">Whether an incident of the first type earns anything for a key's template of the second.</param>
internal sealed class Alignment(IReadOnlySet<string> identifying, IReadOnlySet<string> entities, Func<string, string, bool> typeCounts)
{
    // A victim or a target says more about which event is meant than a perpetrator or a date.
    private const double IdentifyingWeight = 3;

    public bool IsIdentified(Sketch incident) => identifying.Any(incident.Slots.Contains);

    /// <summary>Whether an incident ended before the first day that the key gives, or began after its last. ISO dates compare as text.</summary>
    public static bool IsMisdated(Sketch incident, KeyTemplate key) => incident.Slots.Any(slot => key[slot.Key].Count > 0 && slot.Any(thing => thing.Value is { } date
        && key[slot.Key].SelectMany(fill => fill.Forms).All(wanted => IsBefore(date, wanted) || IsBefore(wanted, date))));

    /// <summary>How much an incident shares with a key's template, its type aside.</summary>
    public double Fit(Sketch incident, KeyTemplate key) => key.Slots.Keys.Sum(slot => Shared(incident, key, slot) * (identifying.Contains(slot) ? IdentifyingWeight : 1));

    /// <summary>Whether a text has the words of something that the key wants.</summary>
    public bool IsMentioned(string text, IEnumerable<KeyTemplate> keys) => Credit.Words(text) is var words
        && keys.SelectMany(key => identifying.SelectMany(slot => key[slot])).SelectMany(fill => fill.Forms).Any(form => words.AsSpan().IndexOf(Credit.Words(form)) >= 0);

    /// <summary>The key template that shares most with this incident, among those that share a victim, a target or the like.</summary>
    public KeyTemplate? Best(Sketch incident, IEnumerable<KeyTemplate> keys) => keys.Where(key => Share(incident, key, identifying)).MaxBy(key => Likeness(incident, key));

    /// <summary>Pairs incidents with the key's templates one to one, the most alike first. An incident with nothing to be known by pairs too.</summary>
    public KeyTemplate?[] Pair(IReadOnlyList<Sketch> incidents, IReadOnlyList<KeyTemplate> keys, bool anyType)
    {
        var paired = new KeyTemplate?[incidents.Count];
        var pairs = from index in Enumerable.Range(0, incidents.Count)
                    let incident = incidents[index]
                    from key in keys
                    where anyType || key.Types.Length == 0 || key.Types.Any(type => typeCounts(incident.Type, type) || typeCounts(type, incident.Type))
                    where Share(incident, key, entities) || !IsIdentified(incident)
                    orderby Likeness(incident, key) descending
                    select (index, key);
        foreach (var (index, key) in pairs)
        {
            if (paired[index] is null && !paired.Any(other => ReferenceEquals(other, key)))
                paired[index] = key;
        }
        return paired;
    }

    private static double Shared(Sketch incident, KeyTemplate key, string slot) =>
        key[slot].Sum(wanted => incident.Slots[slot].Select(thing => Credit.For(thing, wanted)).DefaultIfEmpty().Max());

    private static bool Share(Sketch incident, KeyTemplate key, IEnumerable<string> slots) => slots.Any(slot => Shared(incident, key, slot) > 0);

    private static bool IsBefore(string one, string other) => other.Split('/')[0] is var start && start != ".." && string.CompareOrdinal(one.Split('/')[^1] + "~", start) < 0;

    private double Likeness(Sketch incident, KeyTemplate key) => (key.Types.Contains(incident.Type) ? 2 : 0) + Fit(incident, key);
}
