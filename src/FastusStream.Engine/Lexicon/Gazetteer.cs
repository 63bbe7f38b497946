using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>Places by name, without regard to accents.</summary>
internal sealed class Gazetteer
{
    private readonly Dictionary<string, Place[]> _places = [];
    private readonly Dictionary<string, Place> _countries = [];
    private readonly Dictionary<string, Place> _capitals = [];

    /// <summary>The countries that the packs expect their articles to be about.</summary>
    public HashSet<string> Focus { get; } = [];

    public Place[] this[string plainKey] => _places.GetValueOrDefault(plainKey) ?? [];

    /// <summary>The last row for a country names it, so a pack can rename one that it imports.</summary>
    public Place? Country(string code) => _countries.GetValueOrDefault(code);

    public Place? Capital(string? code) => _capitals.GetValueOrDefault(code ?? "");

    public void Add(string key, Place place)
    {
        key = Spelling.WithoutAccents(key);
        _places[key] = [.. this[key], place];
        if (place.Kind == BuiltIn.Country)
            _countries[place.Country] = place;
        else if (place.Kind == BuiltIn.Capital)
            _capitals[place.Country] = place;
    }
}
