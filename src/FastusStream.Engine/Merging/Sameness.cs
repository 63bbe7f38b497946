using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Phrases;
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
        _ => ShareMention(one, other) ? Likeness.Same : OfUnlinked(one, other, document),
    };

    public static bool IsVague(Filler filler) => filler is { Name: null, Slot.Vague: { } vague } && AllPass(filler.Mentions, vague);

    private static bool AllPass(List<Phrase> mentions, FeatureTest test)
    {
        foreach (var mention in mentions)
        {
            if (!test.Passes(mention.Features))
                return false;
        }
        return true;
    }

    public static bool ShareMention(Filler one, Filler other)
    {
        foreach (var mention in one.Mentions)
        {
            foreach (var candidate in other.Mentions)
            {
                if (mention == candidate)
                    return true;
            }
        }
        return false;
    }

    private static bool ShareDescription(Filler one, Filler other, Document document)
    {
        foreach (var mention in one.Mentions)
        {
            if (mention[Role.Name] is not null)
                continue;
            var word = Mentions.HeadWord(mention, document);
            foreach (var candidate in other.Mentions)
            {
                if (candidate[Role.Name] is null && Mentions.HeadWord(candidate, document) == word)
                    return true;
            }
        }
        return false;
    }

    private static bool IsUndescribed(Filler filler) => filler.Mentions.TrueForAll(static mention => mention[Role.Name] is not null);

    /// <summary>For two entities that share no mention.</summary>
    public static Likeness OfUnlinked(Filler one, Filler other, Document document)
    {
        var areAlike = false;
        foreach (var test in one.Slot.Alike)
            areAlike |= test.Passes(one.Features) && test.Passes(other.Features);
        if (one.Name is { } name && other.Name is { } otherName)
            return Mentions.NamesAgree(name, otherName, document) ? Likeness.Same : areAlike ? Likeness.Possible : Likeness.Different;
        foreach (var (first, second) in one.Slot.Unlike)
        {
            if ((first.Passes(one.Features) && second.Passes(other.Features)) || (first.Passes(other.Features) && second.Passes(one.Features)))
                return Likeness.Different;
        }
        if (areAlike || (one.Slot.Revises is { } revises && (one.Name ?? other.Name) is null && (revises.Passes(one.Features) || revises.Passes(other.Features))))
            return Likeness.Possible;
        if (one.Features.Has(BuiltIn.Plural) != other.Features.Has(BuiltIn.Plural))
            return Likeness.Different;

        // Two counts in one sentence are two groups. A later sentence may revise a count.
        var countsDiffer = one.Count is { } count && other.Count is { } otherCount && count != otherCount;
        if (countsDiffer && one.Sentence == other.Sentence)
            return Likeness.Different;
        var vague = IsVague(one) || IsVague(other);
        if (ShareDescription(one, other, document))
            return vague || countsDiffer ? Likeness.Possible : Likeness.Same;

        // A name whose bearer is described elsewhere takes no other description: the driver is not the vice president.
        var undescribed = IsUndescribed(one) || IsUndescribed(other);
        return !countsDiffer && (vague || (undescribed && one.Sentence != other.Sentence)) ? Likeness.Possible : Likeness.Different;
    }
}
