using System.Globalization;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>The day of a feast in a given year, from the value that a pack gives its name.</summary>
internal static class Feasts
{
    private const int Week = 7;

    private static readonly UmAlQuraCalendar Islamic = new();

    public static bool IsFeast(Phrase date) => (date[Role.Feast] ?? date[Role.Easter] ?? date[Role.Hijri]) is not null;

    /// <summary>
    /// A <c>feast</c> has its month and day as its value, as 1225 is 25 December. A tenth from 1 to 7 after it means the first Monday
    /// to Sunday on or after that day. <c>easter</c> has the days from the Western Easter Sunday. <c>hijri</c> has a month and day of
    /// the Islamic calendar as Saudi Arabia reckons it. Null if the value is none of these.
    /// </summary>
    public static DateOnly? In(int year, Phrase date)
    {
        if (date[Role.Easter]?.Value is >= -100 and <= 100 and var days)
            return EasterSunday(year).AddDays((int)days);
        if (date[Role.Hijri]?.Value is >= 101 and <= 1229 and var lunar)
            return IslamicDay(year, (int)lunar / 100, (int)lunar % 100);
        return date[Role.Feast]?.Value is >= 101 and < 1232 and var fixedDay ? CalendarDay(year, fixedDay) : null;
    }

    private static DateOnly? CalendarDay(int year, double value)
    {
        var (month, day) = Math.DivRem((int)value, 100);
        if (day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;
        var date = new DateOnly(year, month, day);
        var weekday = (int)Math.Round(value % 1 * 10);
        return weekday == 0 ? date : date.AddDays((weekday - (int)date.DayOfWeek + Week) % Week);
    }

    /// <summary>The anonymous Gregorian computus.</summary>
    private static DateOnly EasterSunday(int year)
    {
        var golden = year % 19;
        var (century, inCentury) = Math.DivRem(year, 100);
        var lunarCorrection = (century - ((century + 8) / 25) + 1) / 3;
        var toFullMoon = ((19 * golden) + century - (century / 4) - lunarCorrection + 15) % 30;
        var toSunday = (32 + (2 * (century % 4)) + (2 * (inCentury / 4)) - toFullMoon - (inCentury % 4)) % Week;
        var weeksBack = (golden + (11 * toFullMoon) + (22 * toSunday)) / 451;
        return new DateOnly(year, 3, 22).AddDays(toFullMoon + toSunday - (Week * weeksBack));
    }

    private static DateOnly? IslamicDay(int year, int month, int day)
    {
        var isInTable = year > Islamic.MinSupportedDateTime.Year && year < Islamic.MaxSupportedDateTime.Year - 1;
        if (!isInTable || day is < 1 or > 29)
            return null;
        var islamicYear = Islamic.GetYear(new DateTime(year, 1, 1));
        var date = Islamic.ToDateTime(islamicYear, month, day, 0, 0, 0, 0);
        return DateOnly.FromDateTime(date.Year == year ? date : Islamic.ToDateTime(islamicYear + 1, month, day, 0, 0, 0, 0));
    }
}
