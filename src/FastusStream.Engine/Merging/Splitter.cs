using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Merging;

/// <summary>Makes an event for each fill of a list in a slot that <c>splits</c>. Each has all the other slots' fills.</summary>
internal static class Splitter
{
    public static void Run(List<Incident> events, Situation situation)
    {
        for (var i = events.Count - 1; i >= 0; i--)
        {
            var whole = events[i];
            foreach (var first in whole.Fillers)
            {
                // One bearer of a name is not in two places.
                if (!first.Slot.Splits || Listed(first, whole, situation.Document) is not [_, ..] others || whole.Fillers.Exists(filler => filler is { Slot.Identifies: true, Name: not null }))
                    continue;
                events.InsertRange(i + 1, others.Select(other => Part(whole, other)));
                whole.Fillers.RemoveAll(filler => filler.Slot == first.Slot && filler != first);
                break;
            }
        }
    }

    private static List<Filler> Listed(Filler first, Incident incident, Document document) => incident.Fillers.FindAll(other =>
        other.Slot == first.Slot && first.Mentions.Exists(mention => other.Mentions.Exists(member => mention.LinksTo(member) && mention[Role.Member] is not null))
        && Sameness.Of(first, other, document) == Likeness.Different);

    private static Incident Part(Incident whole, Filler own)
    {
        var part = new Incident(whole.Type, own.Mentions[0], whole.Sentences[0]) { Features = whole.Features, Confidence = whole.Confidence, IsDependent = false };
        part.Fillers.AddRange(whole.Fillers.Where(filler => filler.Slot != own.Slot || filler == own));
        return part;
    }
}
