using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>For a grammar with no geocoder: chooses among a word's well-known places by counting the countries and regions named.</summary>
internal sealed class CountingResolver : IPlaceResolver
{
    // What speaks for one place of a name against another, in powers of ten of its population.
    private const double SurroundingsInSentence = 4.5;
    private const double CountryInArticle = 3;
    private const double RegionInArticle = 1.5;
    private const double InFocus = 1;

    // A region counts its towns' people, but its name more often means the town.
    private const double RegionHandicap = 1;

    // In a country that the article never names, a place must have this many people to be meant. Outside the focus it needs more.
    private const long WellKnown = 100_000;
    private const long FarAbroad = 1_000_000;

    // The dateline counts as this many mentions of its country.
    private const double DatelineVotes = 2.5;

    // A town whose name is found in one country only counts as this much of a mention.
    private const double TownVotes = 0.2;

    // A country in focus is the home country unless another has this many times its votes.
    private const double FocusFactor = 8;

    private readonly Document _document;
    private readonly Gazetteer _gazetteer;
    private readonly Phrase? _datelinePlace;
    private readonly Dictionary<string, double> _countries = [];
    private readonly HashSet<string> _regions = [];
    private readonly double _mostVotes;

    public CountingResolver(Document document, Gazetteer gazetteer, Phrase? datelinePlace)
    {
        (_document, _gazetteer, _datelinePlace) = (document, gazetteer, datelinePlace);
        foreach (ref readonly var token in document.Tokens)
        {
            if (token.MayBeName && token.Lexeme.Places.Length > 0)
                Count(token);
        }
        _mostVotes = _countries.Count == 0 ? 1 : 0;
        foreach (var (_, votes) in _countries)
            _mostVotes = Math.Max(_mostVotes, votes);
        Origin = datelinePlace is null ? null : Resolve(datelinePlace, document.Sentences[0]);
        if (Origin is not null)
            _mostVotes = Math.Max(_mostVotes, Vote(Origin.Country, DatelineVotes));
        Home = MostVoted() is { } home ? gazetteer.Country(home) : null;
    }

    public Place? Origin { get; }

    public Place? Home { get; }

    public Place? HomeRegion => null;

    public Place? HomeTown => null;

    public Place Displace(Place listed, Phrase phrase, Sentence sentence) => listed;

    public Place Situate(Place unlisted, Phrase name, Sentence sentence) =>
        unlisted with { Country = Home?.Country ?? "", TimeZone = Home?.TimeZone };

    public Place? Nation(Phrase phrase) => Array.FindAll(_document.Tokens[phrase.Head].Lexeme.Places, place => place.IsNation)
        .MaxBy(place => _countries.ContainsKey(place.Country));

    private void Count(in Token token)
    {
        var isCommonWord = token.Is(Shape.Caseless | Shape.First) && token.Lexeme.Lower.Has(BuiltIn.Common);
        if (_gazetteer.Focus.Count > 0 && !isCommonWord && token.Lexeme.Places is [{ IsNation: false } town, ..] places
            && AreInOneCountry(places) && _gazetteer.Focus.Contains(town.Country))
            Vote(town.Country, TownVotes);
        foreach (var place in token.Lexeme.Places)
        {
            if (place.IsNation || (!isCommonWord && place.Kind == BuiltIn.Capital))
                Vote(place.Country, place.Kind == BuiltIn.Nationality ? 0.7 : 1);
            else if (place.Kind == BuiltIn.Region && !isCommonWord)
                _regions.Add(place.Region ?? place.Name);
        }
    }

    private static bool AreInOneCountry(Place[] places)
    {
        foreach (var place in places)
        {
            if (place.Country != places[0].Country)
                return false;
        }
        return true;
    }

    private double Vote(string country, double votes) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_countries, country, out _) += votes;

    private double VotesFor(string country) => _countries.TryGetValue(country, out var votes) ? votes : 0;

    private string? MostVoted()
    {
        var (best, most) = ((string?)null, 0.0);
        foreach (var (country, votes) in _countries)
        {
            var weighed = votes * (_gazetteer.Focus.Contains(country) ? FocusFactor : 1);
            if (weighed > most)
                (best, most) = (country, weighed);
        }
        return best;
    }

    public Place? Resolve(Phrase phrase, Sentence sentence)
    {
        var name = phrase[Role.Name] ?? phrase;
        var (best, bestScore) = ((Place?)null, double.MinValue);
        foreach (var place in name.First == name.Last ? _document.Tokens[name.Head].Lexeme.Places : [])
        {
            var votes = VotesFor(place.Country);
            var regionNamed = !place.IsNation && place.Region is { } region && region != place.Name && _regions.Contains(region);
            var inFocus = _gazetteer.Focus.Contains(place.Country);
            var isSmall = !place.IsNation && place.Population < (inFocus || _gazetteer.Focus.Count == 0 ? WellKnown : FarAbroad);
            if (votes == 0 && !regionNamed && _countries.Count > 0 && isSmall && name != _datelinePlace)
                continue;
            var score = Math.Log10(place.Population + 1000) - (place.Kind == BuiltIn.Region ? RegionHandicap : 0)
                + (phrase.Features.Has(place.Kind) ? 0 : -CountryInArticle)
                + CountryInArticle * Math.Sqrt(votes / _mostVotes)
                + ((votes > 0 || regionNamed) && NamesSurroundings(sentence, place, name) ? SurroundingsInSentence : 0)
                + (regionNamed ? RegionInArticle : 0)
                + (inFocus ? InFocus : 0);
            if (score > bestScore)
                (best, bestScore) = (place, score);
        }
        return best;
    }

    /// <summary>Whether the sentence also names the place's country or region, in another word than the place's own.</summary>
    private bool NamesSurroundings(Sentence sentence, Place place, Phrase beside)
    {
        for (var at = sentence.First; at < sentence.End; at++)
        {
            var token = _document.Tokens[at];
            if (!token.MayBeName || token.Lexeme.Plain == _document.Tokens[beside.Head].Lexeme.Plain)
                continue;
            foreach (var other in token.Lexeme.Places)
            {
                var holds = other.Kind == BuiltIn.Country || (other.Kind == BuiltIn.Region && other.Region == place.Region);
                if (holds && other.Country == place.Country)
                    return true;
            }
        }
        return false;
    }
}
