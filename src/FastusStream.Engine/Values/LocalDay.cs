using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Values;

/// <summary>The day that it was at some place when an article was published.</summary>
internal static class LocalDay
{
    /// <summary>
    /// A time of exactly midnight is a day that was given with no time, and stays as it is. So does any time with no zone.
    /// </summary>
    public static DateOnly Of(DateTimeOffset published, PlaceTimeZone? zone)
    {
        var isNearCalendarsEnd = published.Year is 1 or 9999;
        if (zone is null || published.TimeOfDay == TimeSpan.Zero || isNearCalendarsEnd)
            return DateOnly.FromDateTime(published.DateTime);

        // Clocks change on other days in each country, so this is an hour out for some weeks of spring and autumn.
        var offset = published.Month is >= 4 and <= 10 ? zone.July : zone.January;
        return DateOnly.FromDateTime(published.UtcDateTime + offset);
    }
}
