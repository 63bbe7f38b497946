using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Values;

/// <summary>When and where an article is set: its day, its dateline, and the countries and regions that it names.</summary>
internal sealed class Scene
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
    private readonly Dictionary<string, double> _countries = [];
    private readonly HashSet<string> _regions = [];
    private readonly double _mostVotes;

    public Scene(Document document, Gazetteer gazetteer)
    {
        (_document, _gazetteer) = (document, gazetteer);
        Dateline = Array.Find(document.Sentences[0].Groups, group => group.Features.Has(BuiltIn.Dateline));
        DateOnly? published = document.Article.Published is { } time ? DateOnly.FromDateTime(time.DateTime) : null;
        Today = Dateline?[Role.Date] is { } date && Dates.Resolve(date, published) is { Days: 1 } day ? day.To : published;

        foreach (ref readonly var token in document.Tokens)
        {
            if (token.MayBeName && token.Lexeme.Places.Length > 0)
                Count(token);
        }
        _mostVotes = _countries.Count == 0 ? 1 : 0;
        foreach (var (_, votes) in _countries)
            _mostVotes = Math.Max(_mostVotes, votes);
        if (Dateline?[Role.Place] is { } place && Choose(place, document.Sentences[0]) is { } origin)
        {
            Origin = origin;
            _mostVotes = Math.Max(_mostVotes, Vote(origin.Country, DatelineVotes));
        }
        Home = MostVoted() is { } home ? gazetteer.Country(home) : null;
    }

    public Phrase? Dateline { get; }

    /// <summary>The dateline's day, else that of publication. Never the clock's.</summary>
    public DateOnly? Today { get; }

    /// <summary>The dateline's place.</summary>
    public Place? Origin { get; }

    /// <summary>The country that the article is mostly about.</summary>
    public Place? Home { get; }

    /// <summary>The place that a phrase names. One that the gazetteer lacks is taken to be in the home country. With no name, it is that country's capital or else the dateline's.</summary>
    public Place? Locate(Phrase phrase, Sentence sentence)
    {
        if (Choose(phrase, sentence) is { } listed)
            return listed.IsNation ? _gazetteer.Country(listed.Country) : listed;
        if (phrase[Role.Name] is not { } name)
            return phrase.Features.Has(BuiltIn.Capital) ? _gazetteer.Capital(Home?.Country) : Origin;
        var kind = phrase.Features.Has(BuiltIn.Region) && !phrase.Features.Has(BuiltIn.City) ? BuiltIn.Region : BuiltIn.City;
        return new Place(_document.CleanTextOf(name), kind, Home?.Country ?? "", null, double.NaN, double.NaN, 0);
    }

    /// <summary>The country of a nationality or a country's name.</summary>
    public Place? Nation(Phrase phrase) =>
        Array.FindAll(_document.Tokens[phrase.Head].Lexeme.Places, place => place.IsNation).MaxBy(place => _countries.ContainsKey(place.Country)) is { } nation
            ? _gazetteer.Country(nation.Country) : null;

    private void Count(in Token token)
    {
        var isCommonWord = token.Is(Shape.Caseless | Shape.First) && token.Lexeme.Lower.Has(BuiltIn.Common);
        if (_gazetteer.Focus.Count > 0 && !isCommonWord && token.Lexeme.Places is [{ IsNation: false } town, ..] places && AreInOneCountry(places)
            && _gazetteer.Focus.Contains(town.Country))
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

    private double Vote(string country, double votes) => CollectionsMarshal.GetValueRefOrAddDefault(_countries, country, out _) += votes;

    private double VotesFor(string country) => _countries.TryGetValue(country, out var votes) ? votes : 0;

    private string? MostVoted()
    {
        var (best, most) = ((string?)null, 0.0);
        foreach (var (country, votes) in _countries)
        {
            if (votes * (_gazetteer.Focus.Contains(country) ? FocusFactor : 1) is var weighed && weighed > most)
                (best, most) = (country, weighed);
        }
        return best;
    }

    private Place? Choose(Phrase phrase, Sentence sentence)
    {
        var name = phrase[Role.Name] ?? phrase;
        var (best, bestScore) = ((Place?)null, double.MinValue);
        foreach (var place in name.First == name.Last ? _document.Tokens[name.Head].Lexeme.Places : [])
        {
            var votes = VotesFor(place.Country);
            var regionNamed = !place.IsNation && place.Region is { } region && region != place.Name && _regions.Contains(region);
            var inFocus = _gazetteer.Focus.Contains(place.Country);
            if (votes == 0 && !regionNamed && _countries.Count > 0 && place.Population < (inFocus || _gazetteer.Focus.Count == 0 ? WellKnown : FarAbroad) && !place.IsNation && name != Dateline?[Role.Place])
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
            foreach (var other in _document.Tokens[at].Lexeme.Plain == _document.Tokens[beside.Head].Lexeme.Plain || !_document.Tokens[at].MayBeName ? [] : _document.Tokens[at].Lexeme.Places)
            {
                if (other.Country == place.Country && (other.Kind == BuiltIn.Country || (other.Kind == BuiltIn.Region && other.Region == place.Region)))
                    return true;
            }
        }
        return false;
    }
}
