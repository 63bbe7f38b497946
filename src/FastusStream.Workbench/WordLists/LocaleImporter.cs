using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Derives a small gazetteer and the names of currencies for any language that CLDR covers. CLDR has no coordinates.</summary>
internal sealed class LocaleImporter(LocaleRecipe recipe, WordSet closedClass, Cldr cldr)
{
    /// <summary>Only a country has a population in CLDR, which keeps out the continents and unions among its territories.</summary>
    public IEnumerable<Place> Places() => cldr.Names.Where(names => cldr.Populations.GetValueOrDefault(names.Key) > 0)
        .Select(names => Named(names, PlaceKind.Country, names.Key) with { Population = cldr.Populations[names.Key] })
        .Concat(recipe.Regions.SelectMany(country => cldr.Subdivisions(country).Select(name => Named([name], PlaceKind.Region, country))))
        .Concat(cldr.Cities().Select(city => Named([city.Name], PlaceKind.City, city.Country)))
        .Where(place => place.Names.Count > 0);

    /// <exception cref="WordListException">The locale has no name for a currency.</exception>
    public IEnumerable<Lexeme> Currencies()
    {
        var names = cldr.Currencies();
        return recipe.Currencies.SelectMany(code => names.Contains(code)
            ? names[code].Select(name => new Lexeme(name.ToLowerInvariant(), Category.Noun, 0, ["Currency", code], []))
            : throw new WordListException($"CLDR's locale {recipe.Code} has no currency {code}. Use an ISO 4217 code."));
    }

    private Place Named(IEnumerable<string> names, PlaceKind kind, string country) => new(
        [.. names.Select(name => Rewrite.ApplyAll(recipe.Rewrites, name)).Where(name => name.Length > 0 && !closedClass.Contains(name.ToLowerInvariant())).Distinct()],
        kind, country, "", double.NaN, double.NaN, 0);
}
