using System.Globalization;

namespace FastusStream.Formats.Json;

/// <summary>Times as records and options spell them. Nothing here depends on the machine's clock or zone.</summary>
internal static class Timestamp
{
    private static readonly string[] Days =
        ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "MMM d, yyyy", "MMMM d, yyyy", "ddd, d MMM yyyy"];

    private static readonly string[] Times = ["", "'T'H:mm:ss.FFFFFFFK", " H:mm:ss.FFFFFFFK", "'T'H:mmK", " H:mmK", "'T'HHmmssK", " H:mm:ss.FFFFFFF zzz"];

    private static readonly string[] Spellings = [.. Days.SelectMany(day => Times.Select(time => day + time))];

    /// <summary>Reads ISO 8601, RFC 822, or a date with its month in English. A time without an offset is in UTC.</summary>
    public static bool TryParse(string text, out DateTimeOffset time)
    {
        text = text.Trim().ToUpperInvariant();
        if (text.EndsWith(" GMT", StringComparison.Ordinal) || text.EndsWith(" UTC", StringComparison.Ordinal))
            text = text[..^4];

        // Nanoseconds have two digits more than .NET keeps.
        if (text.IndexOf('.') is >= 0 and var point && text.AsSpan(point + 1).IndexOfAnyExceptInRange('0', '9') is var after
            && (after < 0 ? text.Length - point - 1 : after) is > 7 and var digits)
        {
            text = text.Remove(point + 8, digits - 7);
        }

        return DateTimeOffset.TryParseExact(text, Spellings, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time);
    }

    /// <summary>Reads Unix time. Since 1973 it has 9 to 11 digits in seconds and 12 to 14 in milliseconds.</summary>
    public static bool TryFromUnix(double number, out DateTimeOffset time)
    {
        var known = number is >= 1e8 and < 1e14;
        time = known ? DateTimeOffset.FromUnixTimeMilliseconds((long)(number < 1e11 ? number * 1000 : number)) : default;
        return known;
    }

    public static string Format(DateTimeOffset time) =>
        time.ToString(time.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);
}
