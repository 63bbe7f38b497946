using System.Globalization;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>The time of day that a phrase's parts give.</summary>
internal static class Times
{
    private const int HalfDay = 12;

    /// <summary>
    /// ISO 8601, with an offset if the phrase names a zone, or null if there is no such time. <c>hour</c> may carry its
    /// minutes (9:30, 9.30, 0930). <c>shift</c> is the hour at which the half of the day begins.
    /// </summary>
    public static string? Resolve(Phrase time, Document document)
    {
        if (time[Role.Hour] is not { } figure || Clock(figure, document) is not var (hour, minute))
            return null;
        if (time[Role.Shift]?.Value is { } start && double.IsFinite(start) && hour <= HalfDay)
            hour = hour % HalfDay + (int)start;
        if (hour is < 0 or > 24 || minute > 59 || (hour == 24 && minute > 0))
            return null;

        var clock = FormattableString.Invariant($"{hour % 24:00}:{minute:00}");
        if (time[Role.Zone]?.Value is not { } hours || !(Math.Abs(hours) < 24))
            return clock;
        return hours == 0 ? clock + "Z" : clock + (hours < 0 ? "-" : "+") + TimeSpan.FromHours(Math.Abs(hours)).ToString(@"hh\:mm", CultureInfo.InvariantCulture);
    }

    private static (int Hour, int Minute)? Clock(Phrase figure, Document document)
    {
        var text = document.CleanTextOf(figure);
        if (!char.IsAsciiDigit(text[0]))
            return figure.Value is >= 0 and <= 24 ? ((int)figure.Value, 0) : null;
        string[] parts = text.Length is 3 or 4 && text.All(char.IsAsciiDigit) ? [text[..^2], text[^2..]] : [.. text.Split(':', '.'), "00"];
        return parts[1].Length == 2 && IsWhole(parts[0], out var hour) && IsWhole(parts[1], out var minute) ? (hour, minute) : null;
    }

    private static bool IsWhole(string digits, out int number) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
