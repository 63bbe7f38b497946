using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Derives people's given names and surnames.</summary>
internal sealed class NamesImporter(NamesRecipe recipe, WordSet closedClass, string nodeModules, Scowl scowl)
{
    public IEnumerable<Lexeme> Import() =>
        Names("GivenName", FakerNames.Given, recipe.GivenNames).Concat(Names("Surname", FakerNames.Surnames, recipe.Surnames))
            .GroupBy(name => name.Lemma, name => name.Feature)
            .Select(features => new Lexeme(features.Key, Category.Proper, 0, features, []));

    private IEnumerable<(string Lemma, string Feature)> Names(string feature, Func<string, string, IEnumerable<string>> read, WordSet extra) =>
        recipe.Locales.SelectMany(locale => read(nodeModules, locale)).Where(IsPlausible).Concat(extra)
            .Select(name => (name.ToLowerInvariant(), feature));

    private bool IsPlausible(string name)
    {
        var word = name.ToLowerInvariant();
        return name.Length > 2 && name.All(char.IsLetter) && !closedClass.Contains(word) && !recipe.Exclude.Contains(name)
            && (scowl.Level(word) > recipe.WordLevel || scowl.Level(name) <= recipe.CapitalLevel);
    }
}
