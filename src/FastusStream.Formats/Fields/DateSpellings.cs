using System.Globalization;
using System.Text.RegularExpressions;

namespace FastusStream.Formats.Fields;

/// <summary>Reads a day, then perhaps a time and a zone, as people and programs spell them.</summary>
internal static partial class DateSpellings
{
    public const string NotADate = "is not a clear date: write it as 2026-03-10 or 2026-03-10T09:00:00+01:00";

    private const string Month = "(?<name>[a-z]{3,9})";
    private const string Day = @"(?<day>[0-9][0-9]?)(st|nd|rd|th)?";
    private const string Time = @"(?<hour>[0-9][0-9]?)([:.h](?<minute>[0-9][0-9])([:.](?<second>[0-9][0-9])([.,](?<fraction>[0-9]+))?)?\s*(?<half>[ap]\.?m\.?)?|\s*(?<half>[ap]\.?m\.?))";
    private const string Zone = @"\s*(?<zone>[a-z]{1,5})?\s*((?<sign>[+−-])(?<hours>[0-9][0-9]?)(:?(?<minutes>[0-9][0-9]))?(\s+[a-z]{1,5})?)?";

    /// <exception cref="FormatException">Its message ends a sentence about the text, which "is not a date", say.</exception>
    public static DateTimeOffset Parse(string text, DateOrder order)
    {
        var match = text.Length <= 100 ? Spelling().Match(text.Trim()) : Match.Empty;
        if (!match.Success)
            throw new FormatException(NotADate);
        int Number(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

        var (month, day) = match.Groups["first"].Success ? Order(Number("first"), Number("next"), match.Groups["mark"].Value, order)
            : (match.Groups["name"].Success ? MonthNumber(match.Groups["name"].Value) : Number("month"), Number("day"));
        var year = match.Groups["year"].Length == 2 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(Number("year")) : Number("year");
        var hour = match.Groups["half"].Success && Number("hour") <= 12 ? (Number("hour") % 12) + (match.Groups["half"].Value[0] is 'p' or 'P' ? 12 : 0) : Number("hour");
        var ticks = int.Parse(match.Groups["fraction"].Value.PadRight(7, '0').AsSpan(0, 7), CultureInfo.InvariantCulture);

        var zone = match.Groups["zone"].Value;
        var offset = match.Groups["sign"].Success ? new TimeSpan(Number("hours"), Number("minutes"), 0) * (match.Groups["sign"].Value == "+" ? 1 : -1)
            : zone.Length == 0 ? TimeSpan.Zero
            : TimeZones.Offset(zone) ?? throw new FormatException($"is not a clear date: the time zone {zone} is unknown or ambiguous. Write an offset, such as +01:00");
        try
        {
            return new DateTimeOffset(year, month, day, hour, Number("minute"), Number("second"), offset).AddTicks(ticks);
        }
        catch (ArgumentException)
        {
            throw new FormatException(NotADate);
        }
    }

    /// <summary>No country puts the month first between full stops.</summary>
    private static (int Month, int Day) Order(int first, int next, string mark, DateOrder order) => order switch
    {
        DateOrder.MonthFirst => (first, next),
        DateOrder.DayFirst => (next, first),
        _ when first > 12 || first == next || (mark == "." && next <= 12) => (next, first),
        _ when next > 12 => (first, next),
        _ => throw new FormatException("is not a clear date: it may have the day or the month first. Say which with --date-order dmy or mdy, or write it as 2026-03-10"),
    };

    /// <summary>0 if it is no month.</summary>
    private static int MonthNumber(string name) =>
        Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase)) + 1;

    // A weekday, in any language, is a word before the day that cannot be its month.
    [GeneratedRegex(
        $$"""
        ^( (?<year>[0-9]{4}) (?<month>[0-9][0-9]) (?<day>[0-9][0-9]) ( T? (?<hour>[0-9][0-9]) (?<minute>[0-9][0-9]) (?<second>[0-9][0-9])? )?
         | (\p{L}+ \.? ,? \s+)??
           ( (?<year>[0-9]{4}) [-/.] (?<month>[0-9][0-9]?) [-/.] (?<day>[0-9][0-9]?)
           | (?<year>[0-9]{4}) [-/\s] {{Month}} [-/\s] (?<day>[0-9][0-9]?)
           | (?<first>[0-9][0-9]?) (?<mark>[-/.]) \s? (?<next>[0-9][0-9]?) \k<mark> \s? (?<year>[0-9]{4}|[0-9][0-9])
           | {{Day}} (\s+of)? [-/.\s]* {{Month}} [-/.,\s]* (?<year>[0-9]{4}|[0-9][0-9])
           | {{Month}} [-.\s]+ {{Day}} [-,\s]+ (?<year>[0-9]{4}|[0-9][0-9])
           | {{Month}} \s+ {{Day}} \s+ {{Time}} {{Zone}} \s+ (?<year>[0-9]{4}) )
           ( (T | [-,\s]+ (at\s+)?) {{Time}} )? )
        {{Zone}} \s* (\(.*\) | \[.*\])? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();
}
