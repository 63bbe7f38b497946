using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Places;

/// <summary>Distances and bearings on a spherical Earth, in kilometres and degrees.</summary>
internal static class Geodesy
{
    private const double EarthRadius = 6371;

    public const double KilometersPerDegree = EarthRadius * Math.PI / 180;

    /// <summary>NaN if either place has no coordinates.</summary>
    public static double Distance(Place one, Place other) => Distance(one, other.Latitude, other.Longitude);

    /// <summary>By the haversine formula.</summary>
    public static double Distance(Place place, double latitude, double longitude)
    {
        var north = Math.Sin(double.DegreesToRadians(latitude - place.Latitude) / 2);
        var east = Math.Sin(double.DegreesToRadians(longitude - place.Longitude) / 2);
        var narrowing = Math.Cos(double.DegreesToRadians(place.Latitude)) * Math.Cos(double.DegreesToRadians(latitude));
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, north * north + narrowing * east * east)));
    }

    /// <summary>The point at a distance from a place, on a bearing clockwise from north, to two decimals.</summary>
    public static (double Latitude, double Longitude) Destination(Place start, double kilometers, double bearing)
    {
        var (sinStart, cosStart) = Math.SinCos(double.DegreesToRadians(start.Latitude));
        var (sinArc, cosArc) = Math.SinCos(kilometers / EarthRadius);
        var (sinBearing, cosBearing) = Math.SinCos(double.DegreesToRadians(bearing));
        var sinEnd = sinStart * cosArc + cosStart * sinArc * cosBearing;
        var eastward = Math.Atan2(sinBearing * sinArc * cosStart, cosArc - sinStart * sinEnd);
        var latitude = double.RadiansToDegrees(Math.Asin(sinEnd));
        var longitude = Math.IEEERemainder(start.Longitude + double.RadiansToDegrees(eastward), 360);

        // Adding zero turns -0 into 0.
        return (Math.Round(latitude, 2) + 0.0, Math.Round(longitude, 2) + 0.0);
    }
}
