namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>How to derive a world's <c>places.tsv</c>, with country names in CLDR's <paramref name="Locale"/>.</summary>
internal sealed record PlacesRecipe(string Locale, long Population)
{
    /// <summary>A town or region whose name is a word of this SCOWL level is left out...</summary>
    public int WordLevel { get; init; }

    /// <summary>...unless it is a town this large, or is named in <see cref="Keep"/>.</summary>
    public long WordPopulation { get; init; }

    public WordSet Keep { get; init; } = [];

    /// <summary>The WordNet senses under which countries, other territories, towns and people stand.</summary>
    public string[] CountrySorts { get; init; } = [];

    public string[] TerritorySorts { get; init; } = [];

    public string[] TownSorts { get; init; } = [];

    public string[] PersonSorts { get; init; } = [];

    /// <summary>Applied in turn to CLDR's names.</summary>
    public Rewrite[] CountryRewrites { get; init; } = [];

    /// <summary>Applied in turn to a region's name, to leave it bare.</summary>
    public Rewrite[] RegionRewrites { get; init; } = [];

    /// <summary>Each gives a town's usual name, if GeoNames knows the town by it.</summary>
    public Rewrite[] TownRewrites { get; init; } = [];

    /// <summary>A town's name with one of these letters is a scholar's spelling, and its plain form is the usual one.</summary>
    public string TransliterationLetters { get; init; } = "";

    /// <summary>Each gives one more alias of any place.</summary>
    public Rewrite[] AliasRewrites { get; init; } = [];

    /// <summary>Aliases that WordNet offers and that mislead.</summary>
    public string[] Exclude { get; init; } = [];

    /// <summary>By ISO code, names between <c>|</c> that go before the sources' own.</summary>
    public Dictionary<string, string> Countries { get; init; } = [];

    public Dictionary<string, string> Nationalities { get; init; } = [];

    /// <summary>By former ISO code, the codes of today's countries or regions that it covered.</summary>
    public Dictionary<string, WordSet> FormerCountries { get; init; } = [];

    /// <summary>By ISO code, entries of names between <c>|</c>. One of them is the source's, and the first is the usual one.</summary>
    public Dictionary<string, string[]> Regions { get; init; } = [];

    public Dictionary<string, string[]> Towns { get; init; } = [];
}

/// <summary>The towns of some countries that the pack in the folder <paramref name="Beyond"/> leaves out as too small.</summary>
internal sealed record LocalPlacesRecipe(string Beyond, WordSet Countries);
