using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Places;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows.Slots;

/// <summary>
/// Chooses the country of a place that the geocoder could not settle, among those of the places and nationalities around it. An article
/// on a war names several countries, and the one that it names most is often the attacker's.
/// </summary>
internal sealed class CountryChooser(ArticleFacts facts, RowModel model)
{
    private const int SentencesAround = 4;
    private const int ContextWords = 2;
    private const int LeastPopulationAbroad = 10_000;

    /// <summary>
    /// The place in the country that was chosen. It is the same place if a gazetteer has it, or if nothing speaks against it.
    /// </summary>
    public Place Situate(Filler mention, Row row)
    {
        var place = mention.Place!;
        var isSettled = ArticleFacts.KindOf(place) != "unlisted";

        // Few places are unsettled, so training asks about all of them.
        var isStudied = facts.Document.RowTrainer?.LastDecision == RowDecision.Country;
        if (mention.Mentions.Count == 0 || place.IsNation || (isSettled && !isStudied) || facts.Document.Toponyms is null)
            return place;

        var neighbours = Neighbours(mention).Take(Limits.RankedMentions).ToList();
        Place? neighbour = null;
        if (neighbours.Count > 0)
        {
            var probabilities = new RowQuestion(model, neighbours, facts.Pool) { Row = row }.Ask(facts.Document);
            var vote = Vote.Count(probabilities, index => ((Place)neighbours[index].Value!).Country)[0];
            neighbour = (Place)neighbours[vote.Best].Value!;
        }

        if (isSettled)
            return place;
        var country = neighbour?.Country ?? place.Country;
        var isOnlyNationality =
            !neighbours.Exists(other => other.Value is Place { Kind: not BuiltIn.Nationality } named && named.Country == country);
        if (Namesake(mention, country, mayBeAbroad: isOnlyNationality) is { } listed)
            return listed;
        if ((country == place.Country && place.HasCoordinates) || facts.Situation.Gazetteer.Country(country) is not { } nation)
            return place;
        return new Place(place.Name, place.Kind, country, null, nation.Latitude, nation.Longitude, 0)
        {
            TimeZone = nation.TimeZone,
            Precision = PlacePrecision.Country,
        };
    }

    /// <summary>
    /// The largest listed town of that very name in a country. A nationality is as often the attacker's, so with nothing else to go by, a
    /// town abroad is taken too, unless its name is also a word or a person's.
    /// </summary>
    private Place? Namesake(Filler mention, string country, bool mayBeAbroad)
    {
        var name = mention.Mentions[0][Phrases.Role.Name] ?? mention.Mentions[0];
        if (facts.Document.Toponyms![name.Last] is not { } toponym || toponym.First > name.First)
            return null;
        var towns = toponym.Candidates.Select(entry => entry.Place).Where(place => place.IsTown)
            .OrderByDescending(place => place.Population);
        var isOnlyPlace = !toponym.Has(Usage.CommonWord | Usage.GivenName | Usage.Surname);
        return towns.FirstOrDefault(town => town.Country == country)
            ?? towns.FirstOrDefault(town => mayBeAbroad && isOnlyPlace && town.Population >= LeastPopulationAbroad);
    }

    private IEnumerable<Alternative> Neighbours(Filler mention)
    {
        var all = facts.Document.Sentences;
        var position = Merging.Choosing.Choice.PositionOf(mention.Sentence);
        var near = all.Skip(position - SentencesAround).Take(2 * SentencesAround + 1);
        var sentences = near.Prepend(mention.Sentence).Concat(all.Take(SentencesAround)).Append(all[^1]).Distinct();
        foreach (var sentence in sentences)
        {
            for (var at = sentence.First; at < sentence.End; at++)
            {
                if (facts.Document.Toponyms![at] is { Referent.Best: { Country.Length: > 0 } place } toponym && toponym.First == at
                    && (toponym.IsLikelyPlace || toponym.IsNationality) && place.Name != mention.Place!.Name)
                    yield return new Alternative(place, features => Describe(features, toponym, sentence, mention));
            }
        }
    }

    private void Describe(FeatureList features, Toponym toponym, Sentence sentence, Filler mention)
    {
        var place = toponym.Referent.Best!;
        var sort = toponym.IsNationality ? "nationality" : ArticleFacts.KindOf(place);
        var own = facts.Pool.Brief(withBias: true);
        var gap = toponym.First - mention.Mentions[0].Head;
        if (sentence == mention.Sentence)
            own.AddCount(gap < 0 ? "tokens-before" : "tokens-after", Math.Abs(gap));
        else
            own.AddCount(gap < 0 ? "sentences-before" : "sentences-after", Math.Abs(sentence.Number - mention.Sentence.Number));
        if (toponym.Has(Usage.AfterLocative))
            own.Add("locative");
        if (toponym.Has(Usage.InDateline))
            own.Add("dateline");
        if (place.Country == facts.Situation.Scene.Home?.Country)
            own.Add("home");
        facts.AddContext(own, toponym.First, toponym.Last, sentence, ContextWords);
        if (toponym.Last + 1 < sentence.End)
            own.AddAll("before-sort:", facts.Describer.Sorts(SentenceFacts.FeaturesOf(facts.Document.Tokens[toponym.Last + 1])), 0.5);
        features.Add(own);
        features.AddFor(own, $" @ {sort}");
    }
}
