using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>Date arithmetic on a phrase's parts. What a date leaves out is the latest that puts it in the past, unless it has the feature Future.</summary>
internal static class Dates
{
    private const int Week = 7;
    private const int MonthLength = 28;
    private const int YearLength = 365;

    // Years outside these are not dates in news, and would take the arithmetic past the calendar's ends.
    private const int FirstYear = 1000;
    private const int LastYear = 2999;
    private const int FarthestShift = 900 * YearLength;

    // A two-digit year below this is in the 2000s.
    private const int CenturyPivot = 50;

    // Of the two readings of 03/04, one that is at most this many days old is what a news report means.
    private const int RecentDays = 60;

    /// <summary>Null if the date is impossible, or is relative and there is no <paramref name="today"/>.</summary>
    public static DateRange? Resolve(Phrase date, DateOnly? today)
    {
        var (year, month, day) = (Part(date, Role.Year), Part(date, Role.Month), Part(date, Role.Day));
        if (year < 100)
            year += year < CenturyPivot ? 2000 : 1900;
        if (today is not { Year: >= FirstYear and <= LastYear })
            today = null;
        if (year is not null && Part(date, Role.Either) is { } either && Part(date, Role.Other) is { } other)
            return InFigures(year.Value, either, other, today);
        if (Feasts.IsFeast(date))
            return OfFeast(date, year, today);
        if (year is { } given)
            return InYear(given, month, day);
        if (today is not { } now)
            return null;

        var ahead = date.Features.Has(BuiltIn.Future);
        var shift = Part(date, Role.Shift);
        if (date[Role.Weekend] is not null)
            return Weekend(now, shift ?? 0, ahead);
        if (month is not null)
        {
            var unitIsYear = Part(date, Role.Unit) >= YearLength;
            return unitIsYear ? InYear(now.Year + (shift ?? 0), month, day) : Nearest(month.Value, day, now, ahead);
        }
        if (day is not null)
        {
            var inMonth = !ahead && day > now.Day ? now.AddMonths(-1) : now;
            return InYear(inMonth.Year, inMonth.Month, day);
        }
        if (Part(date, Role.Weekday) is { } weekday)
        {
            var back = (((int)now.DayOfWeek - weekday) % Week + Week) % Week;
            if (ahead)
                return DateRange.Day(now.AddDays(Week - back));

            // Nobody calls today or yesterday "last Monday".
            return DateRange.Day(now.AddDays(back <= 1 && shift < 0 ? -back - Week : -back));
        }
        return shift is null ? null : Shifted(now, shift.Value, Part(date, Role.Unit) ?? 1);
    }

    /// <summary>The day that is so many days from another.</summary>
    public static DateRange? Offset(DateOnly day, double days) =>
        day.Year is >= FirstYear and <= LastYear && Math.Abs(days) < FarthestShift ? DateRange.Day(day.AddDays((int)days)) : null;

    /// <summary>Where both orders give a day and neither is recent, nobody can tell, and the range holds both.</summary>
    private static DateRange? InFigures(int year, int either, int other, DateOnly? today)
    {
        var dayFirst = InYear(year, other, either);
        var monthFirst = InYear(year, either, other);
        if (dayFirst is not { } one || monthFirst is not { } another)
            return dayFirst ?? monthFirst;

        var (early, late) = one.To < another.To ? (one.To, another.To) : (another.To, one.To);
        var latestPast = late <= today?.AddDays(1) ? late : early;
        var isRecent = today?.DayNumber - latestPast.DayNumber is >= -1 and <= RecentDays;
        return isRecent ? DateRange.Day(latestPast) : new DateRange(early, late);
    }

    private static DateRange? OfFeast(Phrase date, int? year, DateOnly? today)
    {
        if (Part(date, Role.Unit) >= YearLength)
            year = today?.Year + Part(date, Role.Shift);
        if (year is null && today is { } now)
        {
            var thisYear = Feasts.In(now.Year, date);
            var ahead = date.Features.Has(BuiltIn.Future);
            year = ahead ? (thisYear >= now ? now.Year : now.Year + 1) : (thisYear <= now.AddDays(1) ? now.Year : now.Year - 1);
        }

        return year is >= FirstYear and <= LastYear && Feasts.In(year.Value, date) is { } day ? DateRange.Day(day) : null;
    }

    /// <summary>The latest weekend that has begun, up to today. During one, "last weekend" is the one before.</summary>
    private static DateRange Weekend(DateOnly now, int shift, bool ahead)
    {
        var sinceSaturday = ((int)now.DayOfWeek + 1) % Week;
        var saturday = now.AddDays(-sinceSaturday);
        if (ahead || shift > 0)
            return new DateRange(saturday.AddDays(Week), saturday.AddDays(Week + 1));
        if (shift < 0 && sinceSaturday <= 1)
            saturday = saturday.AddDays(-Week);
        return new DateRange(saturday, saturday == now ? now : saturday.AddDays(1));
    }

    private static int? Part(Phrase date, Role role) => date[role]?.Value is { } value && Math.Abs(value) < FarthestShift ? (int)value : null;

    private static DateRange? InYear(int year, int? month, int? day) =>
        year is < FirstYear or > LastYear || month is < 1 or > 12 ? null
        : month is null ? DateRange.Year(year)
        : day is null ? DateRange.Month(year, month.Value)
        : day >= 1 && day <= DateTime.DaysInMonth(year, month.Value) ? DateRange.Day(new DateOnly(year, month.Value, day.Value))
        : null;

    /// <summary>Tomorrow still counts as past, because the event may be in a time zone ahead of the report's.</summary>
    private static DateRange? Nearest(int month, int? day, DateOnly now, bool ahead)
    {
        var thisYear = InYear(now.Year, month, day);
        return ahead ? (thisYear?.To >= now ? thisYear : InYear(now.Year + 1, month, day))
            : thisYear?.From <= now.AddDays(1) ? thisYear : InYear(now.Year - 1, month, day);
    }

    private static DateRange? Shifted(DateOnly now, int shift, int unit)
    {
        if (Math.Abs((long)shift * unit) > FarthestShift)
            return null;
        if (unit >= YearLength)
            return InYear(now.Year + shift * (unit / YearLength), null, null);
        if (unit >= MonthLength)
            return now.AddMonths(shift) is var month ? InYear(month.Year, month.Month, null) : null;
        if (unit < Week)
            return DateRange.Day(now.AddDays(shift * unit));
        var monday = now.AddDays(shift * unit - ((int)now.DayOfWeek + Week - 1) % Week);
        return new DateRange(monday, shift == 0 ? now : monday.AddDays(Week - 1));
    }
}
