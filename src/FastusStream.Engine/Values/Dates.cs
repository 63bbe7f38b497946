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

    /// <summary>Null if the date is impossible, or is relative and there is no <paramref name="today"/>.</summary>
    public static DateRange? Resolve(Phrase date, DateOnly? today)
    {
        var (year, month, day) = (Part(date, Role.Year), Part(date, Role.Month), Part(date, Role.Day));
        if (year < 100)
            year += year < CenturyPivot ? 2000 : 1900;
        if (year is { } given)
            return InYear(given, month, day);
        if (today is not { Year: >= FirstYear and <= LastYear } now)
            return null;

        var ahead = date.Features.Has(BuiltIn.Future);
        var shift = Part(date, Role.Shift);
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
            return DateRange.Day(now.AddDays(ahead ? Week - back : back == 0 && shift < 0 ? -Week : -back));
        }
        return shift is null ? null : Shifted(now, shift.Value, Part(date, Role.Unit) ?? 1);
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
