namespace FastusStream.Workbench.WordLists;

/// <summary>A row of <c>places.tsv</c>. The first of its names is the usual one.</summary>
internal sealed record Place(IReadOnlyList<string> Names, PlaceKind Kind, string Country, string Region, double Latitude, double Longitude, long Population)
{
    public const string Columns = "name\taliases\tkind\tcountry\tregion\tlatitude\tlongitude\tpopulation";

    /// <summary>The town that it is, or the largest town of a region or country.</summary>
    public Sources.Town? Town { get; init; }

    public string Row => FormattableString.Invariant(
        $"{Names[0]}\t{string.Join('|', Names.Skip(1))}\t{Kind}\t{Country}\t{Region}\t{Degrees(Latitude)}\t{Degrees(Longitude)}\t{Population}");

    // Two decimals are about a kilometre. Adding zero turns -0 into 0.
    private static double? Degrees(double degrees) => double.IsNaN(degrees) ? null : Math.Round(degrees, 2) + 0.0;
}

internal enum PlaceKind
{
    Country,
    Region,
    Capital,
    City,
    Nationality,
}
