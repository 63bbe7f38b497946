using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>A row of a gazetteer, or a place that only the text knows. <paramref name="Country"/> is an ISO code.</summary>
internal sealed record Place(string Name, BuiltIn Kind, string Country, string? Region, double Latitude, double Longitude, long Population)
{
    public bool IsNation => Kind is BuiltIn.Country or BuiltIn.Nationality;

    /// <summary>Whether the other place is this one or may lie within it.</summary>
    public bool MayContain(Place other) => Country == other.Country && Kind switch
    {
        BuiltIn.Country or BuiltIn.Nationality => true,
        BuiltIn.Region => !other.IsNation && (other.Region is null || other.Region == (Region ?? Name) || other.Name == Name),
        _ => Name == other.Name || (double.IsNaN(other.Latitude) && !double.IsNaN(Latitude) && other.Kind == BuiltIn.City),
    };
}
