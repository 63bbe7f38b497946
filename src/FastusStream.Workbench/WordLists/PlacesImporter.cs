using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Derives a gazetteer. GeoNames gives the places, and WordNet and the recipe their usual names.</summary>
internal sealed class PlacesImporter(PlacesRecipe recipe, WordSet closedClass, GeoNames geoNames, CountryNames countries, WordNet wordNet, Scowl scowl)
{
    private readonly Synset[] townSorts = [.. recipe.TownSorts.Select(wordNet.Find)];
    private readonly Town[] towns = [.. geoNames.Towns.Where(town => !town.IsGone)];
    private readonly HashSet<string> largeTowns = [.. geoNames.Towns.Where(town => town.Population >= recipe.WordPopulation).Select(town => town.Name)];

    /// <summary>Countries, nationalities, regions, and the towns that are large or seats of government.</summary>
    public IEnumerable<Place> World(IReadOnlyDictionary<string, long> populations) =>
        Countries(populations).Concat(Regions()).Concat(Towns(IsMajor)).Where(place => place.Names.Count > 0);

    /// <summary>The towns of some countries that <see cref="World"/> leaves out as too small.</summary>
    public IEnumerable<Place> Local(WordSet codes) => Towns(town => !IsMajor(town) && codes.Contains(town.Country)).Where(place => place.Names.Count > 0);

    public bool IsMajor(Town town) => town.IsSeat || town.Population >= recipe.Population;

    public IEnumerable<Place> Countries(IReadOnlyDictionary<string, long> populations)
    {
        var present = towns.GroupBy(town => town.Country)
            .Select(country => Area(PlaceKind.Country, country.Key, "", [.. country]))
            .Select(country => country with { Population = populations.GetValueOrDefault(country.Country, country.Population) });
        var former = recipe.FormerCountries.Select(country =>
            towns.Where(town => country.Value.Contains(town.Country) || country.Value.Contains(town.RegionCode)).ToArray() is [_, ..] covered
                ? Area(PlaceKind.Country, country.Key, "", covered)
                : throw new WordListException($"The former country {country.Key} covers no town. List the codes of today's countries or regions."));
        return present.Concat(former).SelectMany(country => new[]
        {
            country with { Names = Tidy(countries.Names(country.Country)) },
            country with { Names = Tidy(countries.Nationalities(country.Country)), Kind = PlaceKind.Nationality },
        });
    }

    public IEnumerable<Place> Regions() =>
        from region in towns.GroupBy(town => town.RegionCode)
        let names = RegionNames(region.First())
        where names.Length > 0
        select Area(PlaceKind.Region, region.First().Country, names[0], [.. region]) with { Names = Tidy(names.Where(name => !IsWord(name))) };

    public IEnumerable<Place> Towns(Func<Town, bool> wanted) =>
        from town in towns.Where(wanted)
        let region = RegionNames(town)
        let names = TownNames(town, region).Where(name => town.IsCapital || town.Population >= recipe.WordPopulation || !IsWord(name))
        let kind = town.IsCapital ? PlaceKind.Capital : PlaceKind.City
        select new Place(Tidy(names), kind, town.Country, region.FirstOrDefault(""), town.Latitude, town.Longitude, town.Population)
        { Town = town };

    private string[] RegionNames(Town town)
    {
        if (!geoNames.Regions.TryGetValue(town.RegionCode, out var full))
            return [];
        var bare = Rewrite.ApplyAll(recipe.RegionRewrites, full);
        return [.. Listed(recipe.Regions, town.Country, bare), bare];
    }

    /// <summary>GeoNames does not say which language a town's other names are in, so one is taken only when a second source offers it too.</summary>
    private IEnumerable<string> TownNames(Town town, string[] region)
    {
        string[] own = town.Name.AsSpan().ContainsAny(recipe.TransliterationLetters) ? [town.AsciiName, town.Name] : [town.Name, town.AsciiName];
        var usual = Rewrite.ApplyEach(recipe.TownRewrites, town.AsciiName).Where(town.IsCalled).Concat(own).ToList();

        // A seat that is another spelling of its region, and not merely in it, begins alike.
        var spellings = region.Where(name => town.IsSeat && usual.Any(other => other.StartsWith(name[0])));
        var names = own.SelectMany(name => Listed(recipe.Towns, town.Country, name)).Concat(usual).Concat(spellings.Concat(WordNetNames(town)).Where(town.IsCalled));
        var differsOnlyInAccents = town.Name != town.AsciiName && town.Name.Length == town.AsciiName.Length && town.Name.All(c => c <= 'ÿ' && c is not ('ø' or 'Ø' or 'ð'));
        return differsOnlyInAccents ? names.Except([town.AsciiName]) : names;
    }

    private IEnumerable<string> WordNetNames(Town town) =>
        from name in town.OtherNames.Split(',').Prepend(town.Name)
        where town.IsSeat || town.Population >= recipe.WordPopulation
        from sense in wordNet.Senses(name, Category.Noun)
        where sense.Synset.IsInstance && wordNet.IsA(sense.Synset, townSorts)

        // A town's other names include those it once had, which may be another town's now.
        where sense.Synset.Words.Contains(town.Name) || sense.Synset.Words.Contains(town.AsciiName)
            || (!largeTowns.Contains(sense.Synset.Words[0]) && wordNet.Closure(sense.Synset, SynsetLink.PartOf).Overlaps(countries.Synsets(town.Country)))
        from word in sense.Synset.Words
        where !IsWord(word) && !recipe.Exclude.Contains(word)
        select word;

    private static IEnumerable<string> Listed(Dictionary<string, string[]> entries, string country, string name) =>
        entries.GetValueOrDefault(country, []).Select(entry => entry.Split('|')).Where(names => names.Contains(name)).SelectMany(names => names);

    private bool IsWord(string name) =>
        !recipe.Keep.Contains(name) && Fold(name) is var word && (word.Length < 3 || closedClass.Contains(word) || scowl.Level(word) <= recipe.WordLevel);

    /// <summary>Adds the recipe's aliases, and drops names that the engine would not tell apart or the file could not hold.</summary>
    private string[] Tidy(IEnumerable<string> names) =>
    [
        .. names.SelectMany(name => Rewrite.ApplyEach(recipe.AliasRewrites, name).Where(alias => !IsWord(alias)).Prepend(name))
            .Where(name => name.Length > 0 && !name.Contains('|') && name[0] != '#')
            .DistinctBy(Fold),
    ];

    private static string Fold(string name) => name.Replace('-', ' ').ToLowerInvariant();

    /// <summary>An area stands at its people's centre of gravity, taken on the sphere so that it may span the date line.</summary>
    public static Place Area(PlaceKind kind, string country, string region, Town[] towns)
    {
        double x = 0, y = 0, z = 0;
        foreach (var town in towns)
        {
            var (latitude, longitude, weight) = (double.DegreesToRadians(town.Latitude), double.DegreesToRadians(town.Longitude), town.Population + 1);
            x += weight * Math.Cos(latitude) * Math.Cos(longitude);
            y += weight * Math.Cos(latitude) * Math.Sin(longitude);
            z += weight * Math.Sin(latitude);
        }

        return new(
            [], kind, country, region, double.RadiansToDegrees(Math.Atan2(z, double.Hypot(x, y))), double.RadiansToDegrees(Math.Atan2(y, x)),
            towns.Where(town => !town.IsDistrict).Sum(town => town.Population))
        { Town = towns.MaxBy(town => town.Population) };
    }
}
