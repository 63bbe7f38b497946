using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>Which of an incident's places are published, and in what order.</summary>
internal static class PlaceOrder
{
    /// <summary>
    /// A place that a filter chose comes first. Otherwise they are the first place, and those that lie in it or around it or that a model
    /// chose, smallest first. A country goes without saying beside a town of it.
    /// </summary>
    public static List<Filler> Of(Incident incident, SlotDefinition slot)
    {
        if (incident.Fillers.Find(filler => filler.Slot == slot && filler.IsChosen) is { } chosen)
            return [chosen, .. PlacesAround(chosen, incident)];
        var chain = new List<Filler>();
        foreach (var filler in incident.Fillers)
        {
            if (filler.Slot == slot && filler.Place is not null && chain.TrueForAll(other => FitsWith(filler, other.Place!)))
                chain.Add(filler);
        }
        if (chain.Exists(filler => !filler.Place!.IsNation))
            chain.RemoveAll(filler => filler.Place!.IsNation);
        return [.. chain.OrderBy(filler => filler.Place!.Kind == BuiltIn.Region).ThenBy(filler => filler.Place!.Population)];
    }

    /// <summary>The streets and buildings that may lie in a chosen place, and then the areas that hold it.</summary>
    private static IEnumerable<Filler> PlacesAround(Filler chosen, Incident incident) =>
        from filler in incident.Fillers
        where filler.Slot == chosen.Slot && filler != chosen && filler.Place is { IsNation: false }
        where filler.Place!.MayContain(chosen.Place!)
            || (chosen.Place!.MayContain(filler.Place) && filler.Sentence == incident.Sentences[0])
        orderby filler.Place!.Kind == BuiltIn.Region, filler.Place!.Population
        select filler;

    private static bool FitsWith(Filler filler, Place other) => filler.Probability > 0
        ? other.Country == filler.Place!.Country
        : other.MayContain(filler.Place!) || filler.Place!.MayContain(other);
}
