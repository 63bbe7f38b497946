using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.WordLists;
using FastusStream.Workbench.WordLists.Sources;
using Place = FastusStream.Engine.Lexicon.Place;

namespace FastusStream.Workbench.Places;

/// <summary>
/// Makes an index of the towns and villages in one of GeoNames' dump files. None of their names becomes a word of the lexicon.
/// Regions and time zones come from <paramref name="known"/>, so that a village's region is spelt as its neighbours' is.
/// </summary>
internal sealed class CountryFileImporter(Gazetteer known)
{
    private const int Columns = 19;
    private const int FeatureClassColumn = 6;
    private const string PopulatedPlace = "P";
    private const string FirstLevelRegion = "ADM1";

    /// <exception cref="WordListException">A line is malformed, or the file has no populated place.</exception>
    public PlaceIndexWriter Import(string path)
    {
        var towns = new List<Town>();
        var regionNames = new Dictionary<string, string>();
        foreach (var (index, line) in File.ReadLines(path).Index().Where(line => line.Item.Length > 0))
        {
            var row = line.Split('\t');
            var town = Parse(row, $"{path}:{index + 1}");
            if (town.FeatureCode == FirstLevelRegion)
                regionNames[town.RegionCode] = town.Name;
            else if (row[FeatureClassColumn] == PopulatedPlace && !town.IsGone)
                towns.Add(town);
        }
        if (towns.Count == 0)
            throw new WordListException($"{path} has no populated place: no row has the feature class {PopulatedPlace}.");

        var writer = new PlaceIndexWriter();
        foreach (var town in towns.OrderByDescending(town => town.Population).ThenBy(town => town.Id))
        {
            var number = writer.Add(ToPlace(town, regionNames), town.Id);
            writer.ListNames([town.Name, town.AsciiName], number);
            writer.ListNames(town.OtherSpellings, number, areOtherSpellings: true);
        }
        return writer;
    }

    private static Town Parse(string[] row, string where)
    {
        if (row.Length != Columns)
        {
            throw new WordListException(
                $"{where}: expected the {Columns} columns of a GeoNames dump, but found {row.Length}. Is it unzipped?");
        }
        try
        {
            var town = Town.Parse(row);
            if (town.Name.Length == 0 || (row[FeatureClassColumn] == PopulatedPlace && !IsCountryCode(town.Country)))
                throw new WordListException($"{where}: a place needs a name, and its country's ISO code in capitals.");
            return Math.Abs(town.Latitude) <= 90 && Math.Abs(town.Longitude) <= 180
                ? town
                : throw new WordListException($"{where}: {row[4]}, {row[5]} is no latitude and longitude.");
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new WordListException($"{where}: the id, latitude, longitude and population must be numbers. {error.Message}");
        }
    }

    private static bool IsCountryCode(string code) => code.Length == 2 && code.All(char.IsAsciiLetterUpper);

    private Place ToPlace(Town town, Dictionary<string, string> regionNames)
    {
        var region = known.InIndexes(PlaceKey.OfRegionCode(town.RegionCode));
        var inSameZone = known.InIndexes(PlaceKey.OfTimeZone(town.TimeZone));
        var regionName = region?.Region ?? regionNames.GetValueOrDefault(town.RegionCode);
        return new Place(town.Name, BuiltIn.City, town.Country, regionName, town.Latitude, town.Longitude, town.Population)
        {
            Traits = town.Traits,
            TimeZone = inSameZone?.TimeZone ?? region?.TimeZone ?? known.Country(town.Country)?.TimeZone,
        };
    }
}
