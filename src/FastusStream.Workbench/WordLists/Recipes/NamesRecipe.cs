namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>How to derive <c>names.tsv</c> from Faker's <paramref name="Locales"/>.</summary>
internal sealed record NamesRecipe(WordSet Locales)
{
    /// <summary>A name that is a word of this SCOWL level is kept only if SCOWL also lists it with a capital.</summary>
    public int WordLevel { get; init; }

    /// <summary>The rarest level of such a listing.</summary>
    public int CapitalLevel { get; init; }

    public WordSet GivenNames { get; init; } = [];

    public WordSet Surnames { get; init; } = [];

    public WordSet Exclude { get; init; } = [];

    /// <summary>A notable name is left out if all its words are of this SCOWL level or commoner.</summary>
    public int NotableLevel { get; init; }

    /// <summary>WordNet senses, such as <c>person#1</c>. The last word of each instance's name is a <c>Notable</c> surname, and the first a given name.</summary>
    public IReadOnlyList<string> PersonSorts { get; init; } = [];

    /// <summary>For each feature, WordNet senses. A proper name has the feature if its commonest sense is under one of them.</summary>
    public IReadOnlyDictionary<string, string[]> Sorts { get; init; } = new Dictionary<string, string[]>();
}
