namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>How to derive the names of places and currencies from CLDR alone, in the locale <paramref name="Code"/>.</summary>
internal sealed record LocaleRecipe(string Code)
{
    /// <summary>The ISO codes of the countries whose regions and provinces are wanted.</summary>
    public WordSet Regions { get; init; } = [];

    /// <summary>Applied in turn to each place's name, to leave it bare.</summary>
    public Rewrite[] Rewrites { get; init; } = [];

    /// <summary>The ISO codes of the currencies that are wanted. The pack must declare a sort of each name.</summary>
    public WordSet Currencies { get; init; } = [];
}
