using System.Globalization;
using FastusStream.Formats.Fields;

namespace FastusStream.Formats.Json;

/// <summary>Times as records and options spell them. Nothing here depends on the machine's clock or zone.</summary>
internal static class Timestamp
{
    /// <summary>Nearly every record has one of these, which are read several times faster than the other spellings.</summary>
    private static readonly string[] Usual = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd"];

    public static bool TryParse(string text, out DateTimeOffset time) => TryParse(text, DateOrder.Unknown, out time, out _);

    /// <summary>Reads Unix time or any of the <see cref="DateSpellings"/>. A time without a zone is in UTC.</summary>
    public static bool TryParse(string text, DateOrder order, out DateTimeOffset time, out string reason)
    {
        (time, reason) = (default, "");
        if (DateTimeOffset.TryParseExact(text, Usual, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out time) || TryFromUnix(text, out time))
            return true;
        try
        {
            time = DateSpellings.Parse(text, order);
            return true;
        }
        catch (FormatException refusal)
        {
            reason = refusal.Message;
            return false;
        }
    }

    public static string Format(DateTimeOffset time) =>
        time.ToString(time.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture);

    /// <summary>Seconds since 1973, or milliseconds since 1980: before then they could be a date such as 202603100900.</summary>
    private static bool TryFromUnix(string text, out DateTimeOffset time)
    {
        var known = double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number is (>= 1e8 and < 1e10) or (>= 3e11 and < 1e13);
        time = known ? DateTimeOffset.FromUnixTimeMilliseconds((long)(number < 1e10 ? number * 1000 : number)) : default;
        return known;
    }
}
