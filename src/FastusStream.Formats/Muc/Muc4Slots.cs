using System.Globalization;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Muc;

/// <summary>Slots 2 to 24 of a MUC-4 template, each as its lines. A null slot does not apply to the incident's type.</summary>
internal static class Muc4Slots
{
    public static IEnumerable<string?>?[] Of(Template template)
    {
        var (instruments, targets, victims) = (template["instrument"], template["target"], template["victim"]);
        var (hasInstrument, hasTarget) = (template.Type is not ("arson" or "kidnapping"), template.Type != "kidnapping");
        var home = template["location"].Select(place => place["countryName"] as string).FirstOrDefault();
        return
        [
            template["date"].Select(date => Date(date["value"] as string)),
            [Location(home, template["location"])],
            [template.Type],
            Values(template["stage"]),
            hasInstrument ? instruments.Select(Words) : null,
            hasInstrument ? About(instruments, fill => fill["class"]) : null,
            Values(template["category"]),
            template["perpetrator"].Select(Words),
            template["organization"].Select(Words),
            About(template["organization"], fill => fill["attribution"]),
            hasTarget ? targets.Select(Words) : null,
            hasTarget ? About(targets, fill => fill["class"]) : null,
            hasTarget ? About(targets, Count) : null,
            hasTarget ? About(targets, Foreign) : null,
            hasTarget ? About(targets, fill => fill["effect"]) : null,
            hasTarget ? [] : null,
            victims.Select(fill => Quote(fill["name"])),
            victims.Select(fill => fill["name"] is null ? Words(fill) : fill["description"] is { } title ? $"{Quote(title)}: {Words(fill)}" : null),
            About(victims, fill => fill["class"]),
            About(victims, Count),
            About(victims, Foreign),
            victims.Count > 0 ? About(victims, fill => fill["effect"]) : Values(template["casualties"]).Select(value => $"{value}: \"-\""),
            [],
        ];

        object? Foreign(Fill fill) => fill["nationalityName"] is string nation && nation != home ? nation : null;
    }

    private static IEnumerable<string?> Values(IEnumerable<Fill> fills) => fills.Select(fill => fill["value"] as string);

    private static IEnumerable<string?> About(IEnumerable<Fill> fills, Func<Fill, object?> value) =>
        fills.Select(fill => value(fill) is { } known ? FormattableString.Invariant($"{known}: {Words(fill) ?? "\"-\""}") : null);

    private static object Count(Fill fill) => fill["count"] ?? "PLURAL";

    private static string? Words(Fill fill) => Quote(fill["name"] ?? fill["description"] ?? fill.Text);

    private static string? Quote(object? text) => text is string words ? $"\"{words.Replace("\"", "\\\"")}\"" : null;

    /// <summary>From the country inwards.</summary>
    private static string? Location(string? country, IEnumerable<Fill> places) => country is null ? null
        : string.Join(": ", places.Reverse().Where(place => place["class"] is not null && !Equals(place["name"], country))
            .Select(place => $"{WithoutMarks(place["name"] as string ?? "")} ({place["class"]})").Prepend(country));

    private static string WithoutMarks(string name) => Engine.Lexicon.Spelling.WithoutAccents(name.ToLowerInvariant());

    /// <summary>An ISO day, month, year or interval as <c>03 APR 90</c>, <c>- 03 APR 90</c> or <c>01 APR 90 - 30 APR 90</c>.</summary>
    private static string? Date(string? iso) => iso?.Split('/') switch
    {
        ["..", var last] => $"- {Day(last)}",
        [var first, var last] => $"{Day(first)} - {Day(last)}",
        [{ Length: 4 } year] => Date($"{year}-01-01/{year}-12-31"),
        [{ Length: 7 } month] => $"{Day($"{month}-01")} - {Day(Parse($"{month}-01").AddMonths(1).AddDays(-1))}",
        [var day] => Day(day),
        _ => null,
    };

    private static DateOnly Parse(string day) => DateOnly.ParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static string Day(string day) => Day(Parse(day));

    private static string Day(DateOnly day) => day.ToString("dd MMM yy", CultureInfo.InvariantCulture);
}
