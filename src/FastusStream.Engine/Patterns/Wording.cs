using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Patterns;

/// <summary>The tokens, around the head of one of its mentions, that describe a fill.</summary>
internal sealed record Wording(Phrase Mention, int First, int Last)
{
    /// <summary>From after the determiner and count, unless they are all there is, through the complements that the slot counts as part of it.</summary>
    public static Wording Usual(Phrase mention, SlotDefinition slot)
    {
        var counted = Math.Max(mention[Role.Determiner]?.OuterLast ?? -1, mention[Role.Count]?.OuterLast ?? -1);
        return new Wording(mention, counted >= mention.First && counted < mention.Head ? counted + 1 : mention.First, End(mention, slot));
    }

    public static int End(Phrase phrase, SlotDefinition slot)
    {
        foreach (var (role, test) in slot.Extensions)
        {
            if (phrase[role] is { } complement && complement.First > phrase.Last && test.Passes(complement.Features))
                return End(complement, slot);
        }
        return phrase.Last;
    }
}
