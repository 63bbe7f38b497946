using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>Places by name, without regard to accents.</summary>
internal sealed class Gazetteer
{
    // By the 64-bit hash of a name, its latest entry, counted from 1. Names are not kept, as in the index of terms.
    private readonly FlatTable<int> _latest = new();
    private readonly List<Listing> _listings = [default];
    private readonly Dictionary<string, Place> _countries = [];
    private readonly Dictionary<string, Place> _capitals = [];

    /// <summary>The countries that the packs expect their articles to be about.</summary>
    public HashSet<string> Focus { get; } = [];

    /// <summary>In the order of their rows.</summary>
    public Place[] this[string plainKey]
    {
        get
        {
            var listing = _listings[_latest[TermIndex.Hash(plainKey)]];
            var places = listing.Count == 0 ? [] : new Place[listing.Count];
            for (; listing.Count > 0; listing = _listings[listing.Earlier])
                places[listing.Count - 1] = listing.Place;
            return places;
        }
    }

    /// <summary>The last row for a country names it, so a pack can rename one that it imports.</summary>
    public Place? Country(string code) => _countries.GetValueOrDefault(code);

    public Place? Capital(string? code) => _capitals.GetValueOrDefault(code ?? "");

    public void Add(string plainKey, Place place)
    {
        ref var latest = ref _latest.At(TermIndex.Hash(plainKey));
        _listings.Add(new Listing(place, latest, _listings[latest].Count + 1));
        latest = _listings.Count - 1;
        if (place.Kind == BuiltIn.Country)
            _countries[place.Country] = place;
        else if (place.Kind == BuiltIn.Capital)
            _capitals[place.Country] = place;
    }

    /// <summary>The <paramref name="Count"/>th place of some name, and where the one before it is.</summary>
    private readonly record struct Listing(Place Place, int Earlier, int Count);
}
