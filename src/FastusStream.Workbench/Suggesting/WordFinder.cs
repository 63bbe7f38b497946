using FastusStream.Engine;
using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Suggesting;

/// <summary>
/// Proposes a sort for each noun that belongs in a slot and has none of the sorts that the slot's patterns ask for. A key
/// says which nouns belong. Without one, they are those that stand where the pack finds that slot's fills in other sentences.
/// </summary>
internal sealed class WordFinder(Domain domain, Grammar grammar, int least)
{
    /// <summary>A noun that belongs in fewer of its articles than this is a common word that is sometimes there by chance.</summary>
    private const double LeastShare = 0.1;

    /// <summary>A frame speaks for a noun only if this share of its groups fill the slot.</summary>
    private const double SureShare = 0.5;

    /// <summary>The best first.</summary>
    public IEnumerable<Proposal> Find(List<Sighting> sightings, bool hasKey)
    {
        var articles = sightings.Where(sighting => sighting.Noun is not null).DistinctBy(sighting => (sighting.Noun, sighting.Article)).CountBy(sighting => sighting.Noun!).ToDictionary();
        return domain.Slots.Where(slot => slot.Kind == SlotKind.Entity).SelectMany(slot => ForSlot(slot, sightings, articles, hasKey)).OrderByDescending(each => each.Proposal.Score).DistinctBy(each => each.Noun).Select(each => each.Proposal);
    }

    private IEnumerable<(string Noun, Proposal Proposal)> ForSlot(SlotDefinition slot, List<Sighting> sightings, Dictionary<string, int> articles, bool hasKey)
    {
        var sorts = new SlotTests(domain, slot, grammar.Table).Sorts.Where(sort => !Enum.IsDefined((BuiltIn)sort)).ToArray();
        var filled = sightings.FindAll(sighting => sighting.Fills.Contains(slot.Name));
        if (sorts.Length == 0)
            return [];
        var usual = sorts.MaxBy(sort => filled.Count(sighting => sighting.Noun is not null && sighting.Features.Has(sort)));
        var frames = sightings.GroupBy(sighting => sighting.Frame).Where(frame => frame.Count(sighting => sighting.Fills.Contains(slot.Name)) >= Math.Max(least, SureShare * frame.Count())).Select(frame => frame.Key).ToHashSet();

        // A language's first category is taken to be its nouns.
        var list = $"{grammar.ListKeywords.Take(2).Last()} {grammar.Table.NameOf(usual)}";
        return
            from sighting in sightings
            where sighting is { Noun: not null, Fills: [] } && !Array.Exists(sorts, sighting.Features.Has)
                && (hasKey ? Array.Exists(sighting.Answers, answer => answer.Slot == slot.Name && !answer.IsFound) : sighting.IsRelevant && frames.Contains(sighting.Frame))
            group sighting by sighting.Noun! into noun
            let count = noun.DistinctBy(sighting => sighting.Article).Count()
            where count >= least && count >= LeastShare * articles[noun.Key]
            let counts = $"{(hasKey ? $"Heads a missed {slot.Name}" : $"Stands where the pack finds its {slot.Name}")} in {count} of its {articles[noun.Key]} articles."
            select (noun.Key, new Proposal(Proposal.Rank(count, articles[noun.Key], count), counts, [$"{list}: {FeatureNames.Word(noun.Key)}"], Proposal.Shortest(noun)));
    }
}
