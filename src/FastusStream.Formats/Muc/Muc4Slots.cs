using System.Globalization;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Muc;

/// <summary>One line of a slot, and the fill that it comes from.</summary>
internal readonly record struct Muc4Line(string Text, Fill? Source);

/// <summary>Lays a template out in MUC-4's slots.</summary>
internal static class Muc4Slots
{
    public static readonly string[] Labels =
    [
        "MESSAGE: ID", "MESSAGE: TEMPLATE",
        "INCIDENT: DATE", "INCIDENT: LOCATION", "INCIDENT: TYPE", "INCIDENT: STAGE OF EXECUTION", "INCIDENT: INSTRUMENT ID", "INCIDENT: INSTRUMENT TYPE",
        "PERP: INCIDENT CATEGORY", "PERP: INDIVIDUAL ID", "PERP: ORGANIZATION ID", "PERP: ORGANIZATION CONFIDENCE",
        "PHYS TGT: ID", "PHYS TGT: TYPE", "PHYS TGT: NUMBER", "PHYS TGT: FOREIGN NATION", "PHYS TGT: EFFECT OF INCIDENT", "PHYS TGT: TOTAL NUMBER",
        "HUM TGT: NAME", "HUM TGT: DESCRIPTION", "HUM TGT: TYPE", "HUM TGT: NUMBER", "HUM TGT: FOREIGN NATION", "HUM TGT: EFFECT OF INCIDENT", "HUM TGT: TOTAL NUMBER",
    ];

    /// <summary>Slots 2 to 24, each as its lines. A null slot does not apply to the incident's type.</summary>
    public static IEnumerable<Muc4Line>?[] Of(Template template)
    {
        var (instruments, targets, victims) = (template["instrument"], template["target"], template["victim"]);
        var (hasInstrument, hasTarget) = (template.Type is not ("arson" or "kidnapping"), template.Type != "kidnapping");
        var home = template["location"].Select(place => place["countryName"] as string).FirstOrDefault();
        return
        [
            Lines(template["date"], date => Date(date["value"] as string)),
            Lines(template["location"].Take(1), _ => Location(home, template["location"])),
            [new(template.Type, null)],
            Lines(template["stage"], Value),
            hasInstrument ? Lines(instruments, Words) : null,
            hasInstrument ? About(instruments, fill => fill["class"]) : null,
            Lines(template["category"], Value),
            Lines(template["perpetrator"], Words),
            Lines(template["organization"], Words),
            About(template["organization"], fill => fill["attribution"]),
            hasTarget ? Lines(targets, Words) : null,
            hasTarget ? About(targets, fill => fill["class"]) : null,
            hasTarget ? About(targets, Count) : null,
            hasTarget ? About(targets, Foreign) : null,
            hasTarget ? About(targets, fill => fill["effect"]) : null,
            hasTarget ? Lines(template["allTargets"], Total) : null,
            Lines(victims, fill => Quote(fill["name"])),
            Lines(victims, fill => fill["name"] is null ? Words(fill) : fill["description"] is { } title ? $"{Quote(title)}: {Words(fill)}" : null),
            About(victims, fill => fill["class"]),
            About(victims, Count),
            About(victims, Foreign),
            victims.Count > 0 ? About(victims, fill => fill["effect"]) : Lines(template["casualties"], fill => $"{Value(fill)}: \"-\""),
            Lines(template["allVictims"], Total),
        ];

        object? Foreign(Fill fill) => fill["nationalityName"] is string nation && nation != home ? nation : null;
    }

    private static IEnumerable<Muc4Line> Lines(IEnumerable<Fill> fills, Func<Fill, string?> text) =>
        fills.Select(fill => new Muc4Line(text(fill) ?? "", fill)).Where(line => line.Text.Length > 0).DistinctBy(line => line.Text);

    private static IEnumerable<Muc4Line> About(IEnumerable<Fill> fills, Func<Fill, object?> value) =>
        Lines(fills, fill => value(fill) is { } known ? FormattableString.Invariant($"{known}: {Words(fill) ?? "\"-\""}") : null);

    private static string? Value(Fill fill) => fill["value"] as string;

    private static string Total(Fill fill) => FormattableString.Invariant($"{Count(fill)}");

    private static object Count(Fill fill) => (fill["count"], fill["bound"]) switch
    {
        (null, _) => "PLURAL",
        (var count, "at least") => FormattableString.Invariant($"{count}-"),
        (var count, "about") => FormattableString.Invariant($"~{count}"),
        (var count, _) => count,
    };

    private static string? Words(Fill fill) => Quote(fill["name"] ?? fill["description"] ?? fill.Text);

    private static string? Quote(object? text) => text is string words ? $"\"{words.Replace("\"", "\\\"")}\"" : null;

    /// <summary>From the country inwards, one place of each level.</summary>
    private static string? Location(string? country, IEnumerable<Fill> places) => country is null ? null
        : string.Join(": ", places.Reverse().Where(place => place["class"] is not null && !Equals(place["name"], country)).OrderBy(place => place["level"]).DistinctBy(place => place["level"])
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
