using FastusStream.Engine.Patterns;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>Adds fills to an incident so that each thing stands once, under its most telling words, with all its evidence.</summary>
internal static class FillMerger
{
    public static void AddAll(Incident incident, IReadOnlyList<Filler> fillers, Situation situation)
    {
        // Fills that come from one clause are different things, unless they are plainly the same.
        var earlier = incident.Fillers.Count;
        var taken = new List<Filler>();
        foreach (var filler in fillers)
        {
            var (twin, best) = (-1, Likeness.Different);
            for (var i = Math.Max(0, incident.Fillers.Count - Limits.FillWindow); i < incident.Fillers.Count && best != Likeness.Same; i++)
            {
                var other = incident.Fillers[i];
                if (other.Slot != filler.Slot)
                    continue;
                var likeness = filler.Slot.Kind == SlotKind.Date ? Likeness.Same : Sameness.Of(other, filler, situation.Document);
                var mayBeGuessed = filler.Slot.Kind == SlotKind.Entity && i < earlier && !taken.Contains(other);
                if (likeness > best && (likeness == Likeness.Same || mayBeGuessed))
                    (twin, best) = (i, likeness);
            }
            if (twin < 0)
                incident.Fillers.Add(filler);
            else
                taken.Add(incident.Fillers[twin] = Join(incident.Fillers[twin], filler, situation));
        }
    }

    /// <summary>Of two revisions the earlier stands, for news puts the latest first.</summary>
    private static bool SaysMore(Filler later, Filler earlier)
    {
        if (earlier.Slot.Kind == SlotKind.Date)
            return later.Date?.Days < earlier.Date?.Days;
        if (earlier.Slot.Revises is { } revises && earlier.Count != later.Count && (revises.Passes(earlier.Features) || revises.Passes(later.Features)))
            return !revises.Passes(earlier.Features);
        if (earlier.Quantity is { Bound: Bound.Vague } && later.Count is not null)
            return true;
        return Sameness.IsVague(earlier) && !Sameness.IsVague(later);
    }

    private static Filler Join(Filler earlier, Filler later, Situation situation)
    {
        if (earlier.Slot.Kind == SlotKind.Date && Sameness.Of(earlier, later, situation.Document) != Likeness.Same)
            return earlier.Date is null ? later : earlier;

        var (kept, other) = SaysMore(later, earlier) ? (later, earlier) : (earlier, later);
        kept.Features = situation.Sets.Union(kept.Features, other.Features);
        kept.Quantity = Quantity.Better(kept.Quantity, other.Quantity);
        kept.Offer(other.Name);
        foreach (var mention in other.Mentions)
        {
            if (kept.Mentions.Count < Limits.FillWindow && !kept.Mentions.Contains(mention))
                kept.Mentions.Add(mention);
        }
        foreach (var witness in other.Witnesses)
        {
            if (kept.Witnesses.Count < Limits.FillWindow && !kept.Witnesses.Contains(witness))
                kept.Witnesses.Add(witness);
        }
        return kept;
    }
}
