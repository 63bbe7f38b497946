using System.Globalization;
using System.Text.RegularExpressions;

namespace FastusStream.Engine.Tests;

/// <summary>Writes a whole number in the styles of English.</summary>
internal static class NumberSpeller
{
    private static readonly string[] Small = ("zero one two three four five six seven eight nine ten "
        + "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen").Split(' ');

    private static readonly string[] Tens = "twenty thirty forty fifty sixty seventy eighty ninety".Split(' ');

    private static readonly (long Value, string Word)[] Western =
        [(1_000_000_000, "billion"), (1_000_000, "million"), (1000, "thousand"), (100, "hundred")];

    private static readonly (long Value, string Word)[] Indian = [(10_000_000, "crore"), (100_000, "lakh"), .. Western[2..]];

    /// <summary>Every number has the same styles, in the same order.</summary>
    public static List<string> Styles(long number)
    {
        var grouped = number.ToString("N0", CultureInfo.InvariantCulture);
        var british = Words(number, Western, "and ");
        var american = Words(number, Western, "");
        return
        [
            number.ToString(CultureInfo.InvariantCulture),
            grouped,
            grouped.Replace(',', ' '),
            grouped.Replace(',', '\u202F'),
            grouped.Replace(',', '’'),
            british,
            british.StartsWith("one ", StringComparison.Ordinal) ? $"a {british[4..]}" : british,
            british.Replace('-', ' '),
            american,
            Regex.Replace(american, "(illion|thousand) (?=.*(hundred|thousand|illion))", "$1, "),
            american.Replace(' ', '-'),
            number < 10_000 ? Words(number, Western[3..], "and ") : british,
            number < 1_000_000_000 ? Words(number, Indian, "and ") : british,
            number < 1_000_000 ? grouped : string.Create(CultureInfo.InvariantCulture, $"{number / 1_000_000m} million"),
        ];
    }

    private static string Words(long number, (long Value, string Word)[] scales, string and)
    {
        if (number < 20)
            return Small[number];
        if (number < 100)
            return Tens[number / 10 - 2] + (number % 10 == 0 ? "" : $"-{Small[number % 10]}");
        var (value, word) = scales.First(scale => scale.Value <= number);
        var (start, rest) = ($"{Words(number / value, scales, and)} {word}", number % value);
        return rest == 0 ? start : $"{start} {(rest < 100 ? and : "")}{Words(rest, scales, and)}";
    }
}
