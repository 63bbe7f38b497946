using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>Makes an event for each fill of a list in a slot that <c>splits</c>. Each has all the other slots' fills.</summary>
internal static class Splitter
{
    public static void Run(List<Incident> events, Situation situation)
    {
        for (var i = events.Count - 1; i >= 0; i--)
        {
            var whole = events[i];
            foreach (var filler in whole.Fillers)
            {
                if (filler.Slot.Splits is null || Listed(filler, whole, situation.Document) is not { Count: > 1 } listed)
                    continue;
                events.InsertRange(i + 1, Split(whole, listed));
                break;
            }
        }
    }

    public static bool Splits(Incident incident, SlotDefinition slot, Document document) => incident.Fillers.Exists(filler => filler.Slot == slot && Listed(filler, incident, document).Count > 1);

    /// <summary>A fill and the others of its list. One bearer of a name is not in two places.</summary>
    private static List<Filler> Listed(Filler first, Incident incident, Document document) =>
        first.Slot.Splits?.Passes(first.Features) != true || incident.Fillers.Exists(filler => filler is { Slot.Identifies: true, Name: not null }) ? []
            : [first, .. incident.Fillers.Where(other => other.Slot == first.Slot && first.Mentions.Exists(mention => other.Mentions.Exists(mention.LinksTo)) && Sameness.Of(first, other, document) != Likeness.Same)];

    /// <summary>The whole keeps the first of the list. Returns an event for each of the others.</summary>
    private static List<Incident> Split(Incident whole, List<Filler> listed)
    {
        var parts = listed[1..].ConvertAll(other => Part(whole, other));
        whole.Fillers.RemoveAll(filler => filler.Slot == listed[0].Slot && filler != listed[0]);
        return parts;
    }

    private static Incident Part(Incident whole, Filler own)
    {
        var part = new Incident(whole.Type, own.Mentions[0], whole.Sentences[0]) { Features = whole.Features, Confidence = whole.Confidence, IsDependent = false };
        part.Fillers.AddRange(whole.Fillers.Where(filler => filler.Slot != own.Slot || filler == own));
        return part;
    }
}
