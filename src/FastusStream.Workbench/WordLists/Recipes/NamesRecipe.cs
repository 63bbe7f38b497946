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
}
