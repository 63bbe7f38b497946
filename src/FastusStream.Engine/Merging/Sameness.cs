using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

internal enum Likeness
{
    Different,

    /// <summary>Nothing says that they differ.</summary>
    Possible,
    Same,
}

/// <summary>Whether two fills of one slot stand for one thing.</summary>
internal static class Sameness
{
    // A night's events are dated to either of its days.
    private const int DateSlack = 1;

    public static Likeness Of(Filler one, Filler other, Document document) => one.Slot.Kind switch
    {
        SlotKind.Date => (one.Date, other.Date) is not ({ } a, { } b) ? Likeness.Possible : a.GapTo(b) switch
        {
            0 => Likeness.Same,
            <= DateSlack => Likeness.Possible,
            _ => Likeness.Different,
        },
        SlotKind.Place => (one.Place, other.Place) is not ({ } a, { } b) ? Likeness.Possible
            : a.Name == b.Name && a.Country == b.Country ? Likeness.Same
            : a.MayContain(b) || b.MayContain(a) ? Likeness.Possible : Likeness.Different,
        SlotKind.Amount => (one.Mentions, other.Mentions) is not ([var a, ..], [var b, ..]) ? Likeness.Possible
            : a == b || Amounts.Figure(a).Value == Amounts.Figure(b).Value ? Likeness.Same : Likeness.Different,
        _ => OfEntities(one, other, document),
    };

    public static bool IsVague(Filler filler) =>
        filler.Name is null && filler.Slot.Vague is { } vague && filler.Mentions.TrueForAll(mention => vague.Passes(mention.Features));

    private static Likeness OfEntities(Filler one, Filler other, Document document)
    {
        if (one.Mentions.Exists(other.Mentions.Contains))
            return Likeness.Same;
        var areAlike = one.Slot.Alike.Exists(test => test.Passes(one.Features) && test.Passes(other.Features));
        if (one.Name is { } name && other.Name is { } otherName)
            return Mentions.NamesAgree(name, otherName, document) ? Likeness.Same : areAlike ? Likeness.Possible : Likeness.Different;
        foreach (var (first, second) in one.Slot.Unlike)
        {
            if ((first.Passes(one.Features) && second.Passes(other.Features)) || (first.Passes(other.Features) && second.Passes(one.Features)))
                return Likeness.Different;
        }
        if (areAlike)
            return Likeness.Possible;
        if (one.Features.Has(BuiltIn.Plural) != other.Features.Has(BuiltIn.Plural))
            return Likeness.Different;

        // Two counts in one sentence are two groups. A later sentence may revise a count.
        var countsDiffer = one.Count is { } count && other.Count is { } otherCount && count != otherCount;
        if (countsDiffer && one.Sentence == other.Sentence)
            return Likeness.Different;
        var vague = IsVague(one) || IsVague(other);
        if (one.Descriptions.Any(a => other.Descriptions.Any(b => Mentions.HeadWord(a, document) == Mentions.HeadWord(b, document))))
            return vague || countsDiffer ? Likeness.Possible : Likeness.Same;

        // A name whose bearer is described elsewhere takes no other description: the driver is not the vice president.
        var undescribed = !one.Descriptions.Any() || !other.Descriptions.Any();
        return !countsDiffer && (vague || (undescribed && one.Sentence != other.Sentence)) ? Likeness.Possible : Likeness.Different;
    }
}
