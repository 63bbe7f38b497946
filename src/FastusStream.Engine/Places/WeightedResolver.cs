using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>Places an article's phrases by what its pack's geocoder made of its toponyms.</summary>
internal sealed class WeightedResolver : IPlaceResolver
{
    // A country in focus is the home country unless another has this many times its votes.
    private const float FocusFactor = 8;

    // The votes that a home country needs, and a home region. A region also needs a share of its country's regions' votes.
    private const float LeastCountryVotes = 0.2f;
    private const float LeastRegionVotes = 0.4f;
    private const float LeastRegionShare = 0.4f;

    // National news may name a place of this many people in any region. Local news, which presumes its country, seldom does.
    private const long KnownNationwide = 10_000;

    // How many tokens after an unlisted name the town that it is near may stand.
    private const int MostTokensToTown = 20;

    private readonly Document _document;
    private readonly ArticleToponyms _toponyms;
    private readonly Gazetteer _gazetteer;

    public WeightedResolver(Document document, ArticleToponyms toponyms, Phrase? datelinePlace)
    {
        (_document, _toponyms, _gazetteer) = (document, toponyms, document.Grammar!.Gazetteer);
        Home = FindHome();
        HomeRegion = FindHomeRegion();
        Origin = datelinePlace is null ? null : Resolve(datelinePlace, document.SentenceAt(datelinePlace.First));
    }

    public Place? Origin { get; }

    public Place? Home { get; }

    public Place? HomeRegion { get; }

    public Place? HomeTown => _toponyms.Referents
        .Where(referent => referent is { PlaceProbability: > 0.5f, Best.IsTown: true } && referent.Best.Country == Home?.Country)
        .MaxBy(referent => referent.Count * referent.PlaceProbability)?.Best;

    private Support Support => _toponyms.Disambiguator.Support;

    public Place? Resolve(Phrase phrase, Sentence sentence) =>
        ToponymOf(phrase, sentence)?.Referent is { Best: { } best } referent && IsCredible(best, referent) ? best : null;

    public Place Displace(Place listed, Phrase phrase, Sentence sentence)
    {
        var name = phrase[Role.Name] ?? phrase;
        return listed.IsTown && listed.HasCoordinates && Displacement.Before(_toponyms.WordsOf(sentence), name.First) is { } displacement
            ? displacement.From(listed)
            : listed;
    }

    public Place Situate(Place unlisted, Phrase name, Sentence sentence)
    {
        var context = _toponyms.ContextOf(sentence);
        var stated = Likely(context.ContainerAfter(name.First, name.Last)?.Toponym)
            ?? Likely(context.ContainerBefore(name.First, name.Last)?.Toponym);

        // The finest place that agrees with what is stated.
        var statedArea = stated is { IsNation: false } ? stated : null;
        Place?[] guesses = [TownNearby(name, sentence), statedArea, InSentence(name, sentence), HomeRegion];
        var around = Array.Find(guesses, guess => guess is { Country.Length: > 0 } && (stated is null || stated.MayContain(guess)));
        around ??= stated is { Country.Length: > 0 } ? stated : Home;
        if (around is null)
            return unlisted;
        var placed = unlisted with { Country = around.Country, TimeZone = around.TimeZone };
        return around.IsNation ? placed : placed with
        {
            Region = around.Region,
            Latitude = around.Latitude,
            Longitude = around.Longitude,
            Precision = around.IsTown ? PlacePrecision.Near : around.Precision,
        };
    }

    public Place? Nation(Phrase phrase)
    {
        return _toponyms[phrase.Head]?.Referent.Best is { IsNation: true } best
            ? best
            : Array.Find(_document.Tokens[phrase.Head].Lexeme.Places, place => place.IsNation);
    }

    private static Place? Likely(Toponym? toponym) => toponym?.Referent is { PlaceProbability: > 0.5f } referent ? referent.Best : null;

    /// <summary>The toponym that is a phrase's name, but for a direction before it or a kind of place after it.</summary>
    private Toponym? ToponymOf(Phrase phrase, Sentence sentence)
    {
        var name = phrase[Role.Name] ?? phrase;
        var words = _toponyms.WordsOf(sentence);
        var toponym = _toponyms[name.Last];
        if (name.Last > name.First && words.Has(name.Last, WordCues.Kind) && toponym?.First != name.First)
            toponym = _toponyms[name.Last - 1] ?? toponym;
        if (toponym is null)
            return null;
        var isWhole = toponym.First <= name.First || (toponym.First == name.First + 1 && words.Has(name.First, WordCues.Direction));
        return isWhole ? toponym : null;
    }

    /// <summary>
    /// The rules have found that the name is a place's, which the geocoder may have doubted. Then a namesake is taken
    /// only if it is large, or lies where the article is set.
    /// </summary>
    private bool IsCredible(Place best, Referent referent)
    {
        if (referent.PlaceProbability > 0.5f || best.IsNation || best.Is(PlaceTraits.Area) || Home is null)
            return true;
        if (Array.Exists(referent.Candidates, entry => entry.IsFromTable && entry.Place == best))
            return true;
        var isPlainlyPlace = !referent.Has(Usage.GivenName | Usage.Surname | Usage.CommonWord) && referent.Candidates.Length == 1;
        if (referent.Has(Usage.WellKnown) && (best.Population >= Referent.LargeTown || isPlainlyPlace))
            return true;

        var isInOtherRegion = HomeRegion?.Country == best.Country && best.Region is not null && best.Region != HomeRegion.Region;
        var isKnownNationwide = !_document.Grammar!.Geocoder!.Presumed.Contains(best.Country) && best.Population >= KnownNationwide;
        var isCountryMentioned = best.Country == Home.Country || Support.OfCountry(best) >= 1;
        return isCountryMentioned && (!isInOtherRegion || isKnownNationwide);
    }

    /// <summary>The point that follows a name in "Dalori, 4 km east of Maiduguri", or the town in "Dalori, near Maiduguri".</summary>
    private Place? TownNearby(Phrase name, Sentence sentence)
    {
        var words = _toponyms.WordsOf(sentence);
        for (var at = name.Last + 1; at < sentence.End && at <= name.Last + MostTokensToTown; at++)
        {
            if (Likely(_toponyms[at]) is not { IsTown: true, HasCoordinates: true } town)
                continue;
            if (Displacement.Before(words, at) is { } displacement && displacement.First > name.Last)
                return displacement.From(town);
            var before = words.Skip(at - 1, -1, WordCues.Modifier | WordCues.Direction | WordCues.Kind | WordCues.Of | WordCues.Seat);
            return words.Has(before, WordCues.Near) ? town : null;
        }
        return null;
    }

    /// <summary>The region, district or country that the sentence puts something in, the nearest to a name first.</summary>
    private Place? InSentence(Phrase name, Sentence sentence)
    {
        for (var distance = 1; distance <= MostTokensToTown; distance++)
        {
            foreach (var at in (ReadOnlySpan<int>)[name.Last + distance, name.First - distance])
            {
                var toponym = at >= sentence.First && at < sentence.End ? _toponyms[at] : null;
                if (Likely(toponym) is not { } place || !toponym!.Has(Usage.AfterLocative | Usage.WithKind))
                    continue;
                if (place.IsNation && place.Country == Home?.Country)
                    continue;
                return place.IsTown ? _gazetteer.RegionOf(place) : place;
            }
        }
        return null;
    }

    private Place? FindHome()
    {
        var (best, most) = (default(string), LeastCountryVotes);
        foreach (var (country, votes) in Support.Countries)
        {
            var weighed = _gazetteer.Focus.Contains(country) ? votes * FocusFactor : votes;
            if (weighed > most)
                (best, most) = (country, weighed);
        }
        return best is null ? null : _gazetteer.Country(best);
    }

    private Place? FindHomeRegion()
    {
        var (best, most, total) = (default(string), LeastRegionVotes, 0f);
        foreach (var ((country, region), votes) in Support.Regions)
        {
            if (country != Home?.Country)
                continue;
            total += votes;
            if (votes > most)
                (best, most) = (region, votes);
        }
        return best is null || most < LeastRegionShare * total ? null : _gazetteer.RegionOf(Home! with { Region = best });
    }
}
