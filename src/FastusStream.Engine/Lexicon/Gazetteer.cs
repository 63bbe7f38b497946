using System.Collections.Concurrent;
using FastusStream.Engine.Features;
using FastusStream.Engine.Places.Index;

namespace FastusStream.Engine.Lexicon;

/// <summary>Places by name, from a grammar's indexes and tables. Where they disagree, a table wins over an index.</summary>
internal sealed class Gazetteer
{
    private readonly List<PlaceIndex> _indexes = [];

    // The tables' rows: by the hash of a word's key, and by the PlaceKey of a name.
    private readonly Rows _byWord = new();
    private readonly Rows _byName = new();
    private readonly ConcurrentDictionary<string, Place?> _countries = [];
    private readonly Dictionary<string, Place> _capitals = [];

    /// <summary>The countries that the packs expect their articles to be about.</summary>
    public HashSet<string> Focus { get; } = [];

    /// <summary>
    /// The places that give this word their features: an index's well-known ones, then the tables' in the order of
    /// their rows.
    /// </summary>
    public Place[] this[string plainKey]
    {
        get
        {
            var found = new List<PlaceEntry>();
            foreach (var index in _indexes)
                index.Find(PlaceKey.OfWord(plainKey), found);
            _byWord.Find(TermIndex.Hash(plainKey), found);
            return found.Count == 0 ? [] : [.. found.Select(entry => entry.Place)];
        }
    }

    /// <summary>Adds every place of a name, however small, to the list. A place that two indexes have is added once.</summary>
    public void Find(PlaceKey name, List<PlaceEntry> found)
    {
        foreach (var index in _indexes)
        {
            var known = found.Count;
            index.Find(name, found);
            for (var i = found.Count - 1; known > 0 && i >= known; i--)
            {
                if (IsRepeated(found, i, known))
                    found.RemoveAt(i);
            }
        }
        _byName.Find(name.Hash, found);
    }

    /// <summary>The last row for a country names it, so a pack can rename one that it imports.</summary>
    public Place? Country(string code) => _countries.GetOrAdd(code, static (key, self) => self.InIndexes(PlaceKey.OfCountry(key)), this);

    public Place? Capital(string? code) => code is null ? null : _capitals.GetValueOrDefault(code) ?? InIndexes(PlaceKey.OfCapital(code));

    /// <summary>The first-level region that a place lies in, if it is listed.</summary>
    public Place? RegionOf(Place place)
    {
        if (place.Region is null)
            return null;
        var found = new List<PlaceEntry>();
        Find(PlaceKey.OfName(place.Region), found);
        return found.Select(entry => entry.Place)
            .FirstOrDefault(region => region.IsFirstLevelRegion && region.Country == place.Country && region.Region == place.Region);
    }

    /// <summary>The place that the latest index has under a key.</summary>
    public Place? InIndexes(PlaceKey key)
    {
        var found = new List<PlaceEntry>();
        foreach (var index in _indexes)
            index.Find(key, found);
        return found.Count == 0 ? null : found[^1].Place;
    }

    public void Add(PlaceIndex index)
    {
        _indexes.Add(index);

        // A country that was looked for in vain may be in this index.
        foreach (var missing in _countries.Where(country => country.Value is null))
            _countries.TryRemove(missing);
    }

    public void Add(string plainKey, Place place)
    {
        _byWord.Add(TermIndex.Hash(plainKey), place);
        _byName.Add(PlaceKey.OfName(plainKey).Hash, place);
        if (place.Kind == BuiltIn.Country)
            _countries[place.Country] = place;
        else if (place.Kind == BuiltIn.Capital)
            _capitals[place.Country] = place;
    }

    private static bool IsRepeated(List<PlaceEntry> found, int at, int earlierCount) =>
        found[at].Place.Id is { } id && found.FindIndex(0, earlierCount, entry => entry.Place.Id == id) >= 0;

    /// <summary>Places by the 64-bit hash of a name. Names are not kept, as in the index of terms.</summary>
    private sealed class Rows
    {
        // A name's latest listing, counted from 1.
        private readonly FlatTable<int> _latest = new();
        private readonly List<(Place Place, int Earlier)> _listings = [default];

        public void Add(ulong hash, Place place)
        {
            ref var latest = ref _latest.At(hash);
            _listings.Add((place, latest));
            latest = _listings.Count - 1;
        }

        public void Find(ulong hash, List<PlaceEntry> found)
        {
            var start = found.Count;
            for (var at = _latest[hash]; at > 0; at = _listings[at].Earlier)
                found.Add(new PlaceEntry(_listings[at].Place) { IsFromTable = true });
            found.Reverse(start, found.Count - start);
        }
    }
}
