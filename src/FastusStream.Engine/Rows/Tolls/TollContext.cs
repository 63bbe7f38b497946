using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Rows.Tolls;

/// <summary>One toll of one row, as it is being chosen.</summary>
/// <param name="Row">The row.</param>
/// <param name="Slot">The toll.</param>
/// <param name="Totals">All the candidates.</param>
/// <param name="Taken">The mentions that the row's earlier tolls were made of.</param>
/// <param name="TakenElsewhere">Those that the tolls of earlier rows were made of.</param>
internal sealed record TollContext(
    Row Row, SlotDefinition Slot, List<Total> Totals, List<TollMention> Taken, HashSet<TollMention> TakenElsewhere)
{
    /// <summary>The mentions that patterns counted in this toll of this row.</summary>
    public List<TollMention> Counted =>
        field ??= [.. Totals.Where(total => total.Way == "mention" && IsOwn(total)).Select(total => total.Mentions[0])];

    public bool IsOwn(Total total) => total.Mentions.TrueForAll(mention => mention.IsIn(Slot) && mention.ReportFor(Slot).Row == Row);
}
