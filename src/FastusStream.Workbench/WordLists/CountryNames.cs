using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>What countries and their people are called: CLDR's names, joined by name to WordNet's synonyms and adjectives.</summary>
internal sealed class CountryNames
{
    private const int SharedPrefix = 3;

    private readonly PlacesRecipe recipe;
    private readonly Cldr cldr;
    private readonly WordNet wordNet;
    private readonly Synset[] countrySorts;
    private readonly Synset[] territorySorts;
    private readonly Synset[] personSorts;
    private readonly ILookup<Synset, Synset> adjectives;
    private readonly HashSet<string> taken;

    public CountryNames(PlacesRecipe recipe, Cldr cldr, WordNet wordNet)
    {
        (this.recipe, this.cldr, this.wordNet) = (recipe, cldr, wordNet);
        countrySorts = [.. recipe.CountrySorts.Select(wordNet.Find)];
        territorySorts = [.. recipe.TerritorySorts.Select(wordNet.Find)];
        personSorts = [.. recipe.PersonSorts.Select(wordNet.Find)];
        adjectives = wordNet.Synsets(Category.Adjective)
            .SelectMany(adjective => wordNet.Follow(adjective, SynsetLink.PertainsTo).Select(noun => (noun, adjective)))
            .ToLookup(pair => pair.noun, pair => pair.adjective);
        taken = [.. cldr.Names.Select(names => names.Key).Concat(recipe.Countries.Keys).SelectMany(Given)];
        taken.UnionWith(recipe.Nationalities.Values.SelectMany(names => names.Split('|')));
    }

    public IEnumerable<string> Names(string code) => Given(code).Concat(Synsets(code).SelectMany(synset => synset.Words).Where(IsFree));

    public IEnumerable<string> Nationalities(string code)
    {
        var adjectivesOf = Synsets(code).SelectMany(country => adjectives[country]).SelectMany(synset => synset.Words).ToList();

        // WordNet counts ethnic groups among a country's members. A demonym begins as the country or its adjective does.
        var demonyms = Synsets(code).SelectMany(country => wordNet.Follow(country, SynsetLink.HasMember))
            .Where(member => wordNet.IsA(member, personSorts)).SelectMany(member => member.Words)
            .Where(word => adjectivesOf.Concat(Given(code)).Any(other => other.AsSpan().CommonPrefixLength(word) >= SharedPrefix));
        return Listed(recipe.Nationalities, code).Concat(adjectivesOf.Concat(demonyms).Where(word => char.IsUpper(word[0]) && IsFree(word)));
    }

    /// <summary>The country in WordNet, or else the territory or island of that name.</summary>
    public IEnumerable<Synset> Synsets(string code)
    {
        var candidates = Given(code).SelectMany(name => wordNet.Senses(name, Category.Noun)).Select(sense => sense.Synset).Where(synset => synset.IsInstance).ToList();
        return candidates.Where(synset => wordNet.IsA(synset, countrySorts)).Concat(candidates.Where(synset => wordNet.IsA(synset, territorySorts))).Take(1);
    }

    /// <summary>No postal code, and not a name that CLDR or the recipe has given already.</summary>
    private bool IsFree(string name) => name.Length > 2 && !taken.Contains(name) && !recipe.Exclude.Contains(name);

    private IEnumerable<string> Given(string code) =>
        Listed(recipe.Countries, code).Concat(cldr.Names[code].Select(name => Rewrite.ApplyAll(recipe.CountryRewrites, name)));

    private static string[] Listed(Dictionary<string, string> names, string code) => names.GetValueOrDefault(code)?.Split('|') ?? [];
}
