using System.Globalization;

namespace FastusStream.Engine.Values;

/// <summary>The days on which something may have happened, both ends included.</summary>
internal readonly record struct DateRange(DateOnly From, DateOnly To)
{
    public int Days => To.DayNumber - From.DayNumber + 1;

    public static DateRange Day(DateOnly day) => new(day, day);

    public static DateRange Month(int year, int month) => new(new DateOnly(year, month, 1), new DateOnly(year, month, DateTime.DaysInMonth(year, month)));

    public static DateRange Year(int year) => new(new DateOnly(year, 1, 1), new DateOnly(year, 12, 31));

    public static DateRange UpTo(DateOnly day) => new(DateOnly.MinValue, day);

    /// <summary>The days that lie between two ranges: 0 if they meet or overlap, 1 if one starts the day after the other.</summary>
    public int GapTo(DateRange other) => Math.Max(0, Math.Max(From.DayNumber - other.To.DayNumber, other.From.DayNumber - To.DayNumber));

    /// <summary>ISO 8601, at the precision known.</summary>
    public override string ToString() =>
        From == To ? Iso(To, "O")
        : From == DateOnly.MinValue ? $"../{Iso(To, "O")}"
        : this == Year(To.Year) ? Iso(To, "yyyy")
        : this == Month(To.Year, To.Month) ? Iso(To, "yyyy-MM")
        : $"{Iso(From, "O")}/{Iso(To, "O")}";

    private static string Iso(DateOnly day, string format) => day.ToString(format, CultureInfo.InvariantCulture);
}
