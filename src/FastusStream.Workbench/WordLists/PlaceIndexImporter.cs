using System.Globalization;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.Places;
using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;
using IndexedPlace = FastusStream.Engine.Lexicon.Place;

namespace FastusStream.Workbench.WordLists;

/// <summary>
/// Derives an index of all places. The names that <see cref="PlacesImporter"/> would put in a table are its well-
/// known ones.
/// </summary>
internal sealed class PlaceIndexImporter(
    PlaceIndexRecipe recipe, PlacesRecipe placesRecipe, PlacesImporter places, GeoNames geoNames, Scowl scowl)
{
    private readonly PlaceIndexWriter _index = new();
    private readonly TimeZones _timeZones = new(recipe.TimeZoneYear);
    private readonly Dictionary<string, IndexedPlace> _countries = [];
    private readonly Dictionary<string, IndexedPlace> _regionsByCode = [];

    // The numbers of regions and towns by country and usual name, for the recipe's entries. Of namesakes, the largest town.
    private readonly Dictionary<(string Country, string Name), int> _regions = [];
    private readonly Dictionary<(string Country, string Name), int> _towns = [];

    /// <exception cref="WordListException">The recipe names a place that the sources lack, or an entry is malformed.</exception>
    public PlaceIndexWriter Import(IReadOnlyDictionary<string, long> populations)
    {
        foreach (var country in places.Countries(populations).Where(country => country.Names.Count > 0))
            AddCountry(country);
        foreach (var region in places.Regions().Where(region => !recipe.MovedRegions.ContainsKey(region.Town!.RegionCode)))
            AddRegion(region);
        AddDistricts();
        var towns = AddTowns();
        if (recipe.NewerTowns)
            AddNewerTowns(towns);
        foreach (var (country, entries) in recipe.Areas)
            Array.ForEach(entries, entry => AddArea(country, entry));
        ListEntries(recipe.Abbreviations, _regions, PlaceKey.Abbreviation);
        ListEntries(recipe.RegionNames, _regions, PlaceKey.Name);
        ListEntries(recipe.TownNames, _towns, PlaceKey.Name);
        return _index;
    }

    private void AddCountry(Place country)
    {
        var place = Convert(country, country.Names[0]);
        var number = _index.Add(place);
        _index.ListWords(country.Names, number);
        if (country.Kind != PlaceKind.Country)
            return;
        _index.List(PlaceKey.OfCountry(country.Country), number);
        _countries[country.Country] = place;
    }

    private void AddRegion(Place region)
    {
        var code = region.Town!.RegionCode;
        var place = Convert(region, region.Names.Count > 0 ? region.Names[0] : region.Region);
        var number = _index.Add(place);
        _index.ListWords(region.Names, number);
        _index.ListNames(WithRewrites([region.Region, geoNames.Regions[code], .. region.Names]), number);
        _index.List(PlaceKey.OfRegionCode(code), number);
        _regionsByCode[code] = place;
        _regions[(region.Country, region.Region)] = number;
    }

    /// <summary>A district stands at the centre of its towns' people. One with no listed town stands where its region does.</summary>
    private void AddDistricts()
    {
        var towns = geoNames.Towns.Where(town => !town.IsGone).ToLookup(town => town.DistrictCode);
        foreach (var (code, name) in geoNames.ReadDistricts())
        {
            if (!_regionsByCode.TryGetValue(code[..code.LastIndexOf('.')], out var region))
                continue;
            var place = towns.Contains(code)
                ? Convert(PlacesImporter.Area(PlaceKind.Region, region.Country, region.Region!, [.. towns[code]]), name)
                : region with { Name = name, Population = 0, Traits = PlaceTraits.AtRegionCenter };
            var number = _index.Add(place with { Traits = place.Traits | PlaceTraits.District });
            _index.ListNames(WithRewrites([name, Rewrite.ApplyAll(recipe.DistrictRewrites, name)]), number);
        }
    }

    /// <summary>The largest come first, and so do they among the places of a name.</summary>
    private List<(Town Town, int Number)> AddTowns()
    {
        var added = new List<(Town, int)>();
        var zones = new HashSet<string>();
        foreach (var row in places.Towns(_ => true).OrderByDescending(row => row.Population).ThenBy(row => row.Town!.Id))
        {
            var town = row.Town!;
            var renaming = recipe.RenamedTowns.GetValueOrDefault(town.Country, []).Select(entry => entry.Split('|'))
                .FirstOrDefault(entry => entry is [var name, _] && name == town.Name);
            string[] usualNames = renaming is null ? [.. row.Names] : [renaming[1]];
            string[] ownNames = renaming is null ? [town.Name, town.AsciiName] : [];
            var place = Convert(row, usualNames.FirstOrDefault(town.Name)) with { Traits = town.Traits };
            if (recipe.MovedRegions.TryGetValue(town.RegionCode, out var code))
            {
                var region = _regionsByCode.GetValueOrDefault(code) ?? throw new WordListException($"No region has the code {code}.");
                place = place with { Country = region.Country, Region = region.Region };
            }

            var number = _index.Add(place, town.Id);
            _index.ListWords(places.IsMajor(town) ? usualNames : [], number);
            _index.ListNames(WithRewrites([.. ownNames, .. usualNames]), number);
            _index.ListNames(renaming is null ? town.OtherSpellings.Where(IsNoWord) : [], number, areOtherSpellings: true);
            if (town.IsCapital)
                _index.List(PlaceKey.OfCapital(town.Country), number);
            if (zones.Add(town.TimeZone))
                _index.List(PlaceKey.OfTimeZone(town.TimeZone), number);
            _towns.TryAdd((place.Country, place.Name), number);
            added.Add((town, number));
        }
        return added;
    }

    /// <summary>
    /// A town that stands where a known one does has only been renamed, and one with a known name close by has been
    /// moved.
    /// </summary>
    private void AddNewerTowns(List<(Town Town, int Number)> known)
    {
        const double MovedDegrees = 0.15;
        var byPosition = known.ToLookup(each => (each.Town.Latitude, each.Town.Longitude));
        var byName = known.ToLookup(each => PlaceKey.OfName(each.Town.Name), each => each.Town);
        foreach (var town in geoNames.ReadNewerTowns().Where(town => IsNoWord(town.Name)))
        {
            if (byName[PlaceKey.OfName(town.Name)].Any(other =>
                    double.Hypot(other.Latitude - town.Latitude, other.Longitude - town.Longitude) < MovedDegrees))
                continue;
            var renamed = byPosition[(town.Latitude, town.Longitude)].ToList();
            renamed.ForEach(each => _index.ListNames([town.Name], each.Number));
            var region = _regionsByCode.GetValueOrDefault(recipe.MovedRegions.GetValueOrDefault(town.RegionCode, town.RegionCode));
            if (renamed.Count > 0 || region is null)
                continue;
            var place = new IndexedPlace(town.Name, BuiltIn.City, region.Country, region.Region, town.Latitude, town.Longitude, 0)
            {
                TimeZone = region.TimeZone,
            };
            _index.ListNames(WithRewrites([town.Name]), _index.Add(place));
        }
    }

    private bool IsNoWord(string name) => scowl.Level(name.ToLowerInvariant()) > recipe.WordLevel;

    private void AddArea(string country, string entry)
    {
        var parts = entry.Split(';', StringSplitOptions.TrimEntries);
        if (parts.Length is not (3 or 4) || !IsAngle(parts[1], 90, out var latitude) || !IsAngle(parts[2], 180, out var longitude))
            throw new WordListException($"The area \"{entry}\" is not of the form \"names; latitude; longitude[; region]\".");
        var names = parts[0].Split('|');
        var regionName = parts.ElementAtOrDefault(3);
        var surroundings = regionName is null
            ? _countries.GetValueOrDefault(country)
            : _regionsByCode.Values.FirstOrDefault(region => region.Country == country && region.Region == regionName);
        if (surroundings is null && country.Length > 0)
            throw new WordListException($"The area \"{entry}\" lies in {regionName ?? country}, which the sources lack.");
        var area = new IndexedPlace(names[0], BuiltIn.Region, country, regionName, latitude, longitude, 0)
        {
            Traits = PlaceTraits.Area,
            TimeZone = surroundings?.TimeZone,
        };
        _index.ListNames(names, _index.Add(area));
    }

    private static bool IsAngle(string text, double most, out double degrees) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out degrees) && Math.Abs(degrees) <= most;

    private void ListEntries(Dictionary<string, string[]> entries, Dictionary<(string, string), int> numbers, PlaceKey kindOfKey)
    {
        var unknown = new List<string>();
        foreach (var (country, names) in entries.SelectMany(pair => pair.Value.Select(entry => (pair.Key, entry.Split('|')))))
        {
            if (numbers.TryGetValue((country, names[0]), out var number))
                Array.ForEach(names[1..], name => _index.List(kindOfKey.Append(name), number));
            else
                unknown.Add($"{names[0]} ({country})");
        }
        if (unknown.Count > 0)
            throw new WordListException($"An entry must begin with a place's usual name, unlike these: {string.Join(", ", unknown)}.");
    }

    private IEnumerable<string> WithRewrites(string[] names) =>
        names.Distinct().SelectMany(name => Rewrite.ApplyEach(placesRecipe.AliasRewrites.Concat(recipe.NameRewrites), name).Prepend(name));

    private IndexedPlace Convert(Place row, string name)
    {
        var kind = Enum.Parse<BuiltIn>(row.Kind.ToString());
        var region = row.Region.Length == 0 ? null : row.Region;
        return new IndexedPlace(name, kind, row.Country, region, row.Latitude, row.Longitude, row.Population)
        {
            TimeZone = _timeZones.Find(row.Town!.TimeZone),
        };
    }
}
