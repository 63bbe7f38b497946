using FastusStream.Engine.Features;
using FastusStream.Engine.Places;

namespace FastusStream.Engine.Lexicon;

/// <summary>What a place's coordinates are of.</summary>
internal enum PlacePrecision
{
    Town,

    /// <summary>A point worked out from a distance to a town.</summary>
    Near,
    District,
    Region,
    Country,
}

/// <summary>What a gazetteer says of a place beside its kind. An index stores these values.</summary>
[Flags]
internal enum PlaceTraits : byte
{
    None = 0,

    /// <summary>A town that governs a region or a district.</summary>
    Seat = 1,

    /// <summary>Part of a larger town.</summary>
    Neighborhood = 2,

    /// <summary>A second-level region, such as a county.</summary>
    District = 4,

    /// <summary>A sea or a named area that is no unit of government.</summary>
    Area = 8,

    /// <summary>Its coordinates are those of the region that it lies in.</summary>
    AtRegionCenter = 16,
}

/// <summary>An IANA time zone, with its offsets from UTC in mid-January and in mid-July.</summary>
internal sealed record PlaceTimeZone(string Name, TimeSpan January, TimeSpan July);

/// <summary>A row of a gazetteer, or a place that only the text knows. <paramref name="Country"/> is an ISO code, or empty.</summary>
internal sealed record Place(string Name, BuiltIn Kind, string Country, string? Region, double Latitude, double Longitude, long Population)
{
    // An area with no country, such as a sea, is taken to reach this many kilometres from its centre.
    private const double AreaRadius = 1500;

    private readonly PlacePrecision? _precision;

    /// <summary>Such as <c>geonames:706483</c>. Null if its source gave none.</summary>
    public string? Id { get; init; }

    /// <summary>A region or country has that of its largest town.</summary>
    public PlaceTimeZone? TimeZone { get; init; }

    public PlaceTraits Traits { get; init; }

    /// <summary>Null if it has no coordinates.</summary>
    public PlacePrecision? Precision
    {
        get => HasCoordinates ? _precision ?? OwnPrecision : null;
        init => _precision = value;
    }

    public bool HasCoordinates => double.IsFinite(Latitude) && double.IsFinite(Longitude);

    public bool IsNation => Kind is BuiltIn.Country or BuiltIn.Nationality;

    public bool IsTown => Kind is BuiltIn.City or BuiltIn.Capital;

    public bool IsFirstLevelRegion => Kind == BuiltIn.Region && !Is(PlaceTraits.District | PlaceTraits.Area);

    private PlacePrecision OwnPrecision => this switch
    {
        { IsNation: true } => PlacePrecision.Country,
        { IsTown: true } => PlacePrecision.Town,
        _ => Is(PlaceTraits.District) && !Is(PlaceTraits.AtRegionCenter) ? PlacePrecision.District : PlacePrecision.Region,
    };

    public bool Is(PlaceTraits any) => (Traits & any) != 0;

    /// <summary>Whether the other place is this one or may lie within it.</summary>
    public bool MayContain(Place other)
    {
        if (Is(PlaceTraits.Area) && Country.Length == 0)
            return Geodesy.Distance(this, other) < AreaRadius;
        if (Country != other.Country)
            return false;
        if (IsNation)
            return true;
        if (IsTown)
        {
            var isUnplacedTown = other.Kind == BuiltIn.City && other.Precision != PlacePrecision.Town;
            return Name == other.Name || (isUnplacedTown && Precision is PlacePrecision.Town or PlacePrecision.Near);
        }
        var spansRegions = Is(PlaceTraits.Area) && Region is null;
        return !other.IsNation && (spansRegions || other.Region is null || other.Region == (Region ?? Name) || other.Name == Name);
    }
}
