using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>Fills a slot that <c>totals</c> another, with the words that count two or more of that slot's fills together.</summary>
internal static class Totaller
{
    public static void Run(Incident incident, SlotDefinition slot, Situation situation)
    {
        if (slot.Totals is not var (counted, test) || incident.Fillers.FindAll(filler => filler.Slot == counted) is not { Count: > 1 } parts)
            return;

        // "Two priests" beside their two names is no third fill.
        var (sum, named) = (parts.Sum(Size), parts.Count(part => part.Name is not null));
        if (parts.Count > 2 && parts.Find(part => part is { Name: null, Count: > 1 and var count } && (count == named || 2 * count == sum)) is { } whole)
        {
            whole.Slot = slot;
            return;
        }

        // Any number may turn up elsewhere in an article, so it is trusted there only for those who all have names.
        foreach (var sentence in named == parts.Count ? situation.Document.Sentences : incident.Sentences)
        {
            if (Array.Find(sentence.Groups, group => group[Role.Count]?.Value == sum && test.Passes(group.Features)) is { } mention
                && Filler.From(mention, slot, parts[0].Witnesses[0].Rule, sentence, situation.Scene, situation.Sets) is { } total)
            {
                total.Quantity = Quantity.Of(mention);
                incident.Fillers.Add(total);
                return;
            }
        }
    }

    private static double Size(Filler part) => part.Name is not null ? 1 : part.Count ?? (part.Features.Has(BuiltIn.Plural) ? double.NaN : 1);
}
