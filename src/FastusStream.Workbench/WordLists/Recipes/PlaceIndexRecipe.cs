namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>
/// What an index holds beyond the well-known places. Time zones get the offsets that they had in
/// <paramref name="TimeZoneYear"/>.
/// </summary>
internal sealed record PlaceIndexRecipe(int TimeZoneYear)
{
    /// <summary>Another spelling is left out if it is a word of this SCOWL level.</summary>
    public int WordLevel { get; init; }

    /// <summary>Whether to add the towns that only the later, barer copy of GeoNames has.</summary>
    public bool NewerTowns { get; init; }

    /// <summary>Each gives one more name of any place, from its usual ones.</summary>
    public Rewrite[] NameRewrites { get; init; } = [];

    /// <summary>Applied in turn to a second-level region's name, to leave it bare.</summary>
    public Rewrite[] DistrictRewrites { get; init; } = [];

    /// <summary>By GeoNames' code, a region whose towns are listed under another region.</summary>
    public Dictionary<string, string> MovedRegions { get; init; } = [];

    /// <summary>By ISO code, entries of a first-level region's name and its abbreviations, between <c>|</c>.</summary>
    public Dictionary<string, string[]> Abbreviations { get; init; } = [];

    /// <summary>The same, with more names of the region.</summary>
    public Dictionary<string, string[]> RegionNames { get; init; } = [];

    /// <summary>The same, with more names of the largest town that has the first.</summary>
    public Dictionary<string, string[]> TownNames { get; init; } = [];

    /// <summary>
    /// By ISO code, entries of a town's name and the one that it gets instead, where the news uses the first for its
    /// region.
    /// </summary>
    public Dictionary<string, string[]> RenamedTowns { get; init; } = [];

    /// <summary>
    /// Seas and named areas, by ISO code, or under the empty code if they lie in no one country. An entry is
    /// <c>names; latitude; longitude</c>, and <c>; region</c> if one region holds it.
    /// </summary>
    public Dictionary<string, string[]> Areas { get; init; } = [];
}
