using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows.Slots;

/// <summary>Words that name a group or a state.</summary>
/// <param name="Phrase">The noun group that holds the name.</param>
/// <param name="Sentence">Where it stands.</param>
/// <param name="Actor">The one name that all its spellings have.</param>
/// <param name="Source">How it was recognised, as a feature: by the pack's list, as a state, a capital or any other name.</param>
internal sealed record ActorMention(Phrase Phrase, Sentence Sentence, Alias Actor, string Source);

/// <summary>Finds the groups and states that a sentence names.</summary>
internal sealed class ActorFinder(ArticleFacts facts, RowModel model)
{
    private readonly Dictionary<Sentence, List<ActorMention>> _found = [];

    public List<ActorMention> In(Sentence sentence)
    {
        if (!_found.TryGetValue(sentence, out var mentions))
        {
            mentions = Find(sentence);
            _found[sentence] = mentions;
        }

        return mentions;
    }

    private List<ActorMention> Find(Sentence sentence)
    {
        var mentions = new List<ActorMention>();
        var groups = sentence.Groups.Where(group => model.Proposals?.Passes(group.Features) == true)
            .OrderBy(group => group.Last - group.First);
        foreach (var group in groups.Take(Limits.Candidates))
        {
            if (Identify(group, sentence) is { } mention
                && !mentions.Exists(other => other.Actor == mention.Actor && Holds(group, other.Phrase)))
                mentions.Add(mention);
        }

        mentions.Sort((one, other) => one.Phrase.First - other.Phrase.First);
        return mentions;
    }

    private static bool Holds(Phrase outer, Phrase inner) => outer.First <= inner.First && inner.Last <= outer.Last;

    /// <summary>Null if the phrase names no group and no state.</summary>
    public ActorMention? Identify(Phrase group, Sentence sentence)
    {
        var document = facts.Document;
        var name = group[Role.Name];
        if ((Listed(group) ?? Listed(name?[Role.Full])) is { } listed)
            return new ActorMention(group, sentence, listed, listed.Country is null ? "listed" : "listed-force");

        var place = PlaceIn(group);
        var isPlaceItself = place is not null && document.Toponyms?[group.Head]?.Referent.Best == place;
        var actsForState = isPlaceItself || model.StateAgents?.Passes(group.Features) == true;
        if (actsForState && place is not null && facts.Situation.Gazetteer.Country(place.Country) is { } state)
        {
            var source = !place.IsNation ? "capital" : isPlaceItself ? "state" : "state-agent";
            return new ActorMention(group, sentence, new Alias(state.Name, state.Country), source);
        }

        if (name is null || model.Organizations?.Passes(group.Features) != true)
            return null;
        return new ActorMention(group, sentence, new Alias(document.CleanTextOf(name[Role.Full] ?? name), null), "name");
    }

    private Alias? Listed(Phrase? phrase)
    {
        for (var at = phrase?.Last ?? -1; phrase is not null && at >= phrase.First; at--)
        {
            var token = facts.Document.Tokens[at];
            if (token.MayBeName && facts.Document.Grammar!.Aliases.TryGetValue(token.Lexeme.Key, out var alias))
                return alias;
        }

        return null;
    }

    /// <summary>The last country or nationality in a phrase, or a capital that is its head.</summary>
    private Place? PlaceIn(Phrase phrase)
    {
        for (var at = phrase.Last; at >= phrase.First; at--)
        {
            var place = facts.Document.Toponyms?[at]?.Referent.Best;
            if (place is { IsNation: true } || (place is { Kind: BuiltIn.Capital } && at == phrase.Head))
                return place;
        }

        return null;
    }
}
