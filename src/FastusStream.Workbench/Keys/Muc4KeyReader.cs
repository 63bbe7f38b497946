using System.Globalization;
using System.Text.RegularExpressions;

namespace FastusStream.Workbench.Keys;

/// <summary>Reads MUC-4 answer keys into the slots of the <c>muc4</c> pack: dates, places and strings. A description is joined to its name.</summary>
internal static partial class Muc4KeyReader
{
    private const int MessageId = 0;
    private const int TemplateNumber = 1;
    private const int Date = 2;
    private const int Location = 3;
    private const int Type = 4;
    private const int Description = 19;

    private static readonly Dictionary<int, string> Things = new() { [6] = "instrument", [9] = "perpetrator", [10] = "organization", [12] = "target", [18] = "victim", [Description] = "victim" };

    /// <summary>Adds each message's templates to <paramref name="keys"/>.</summary>
    public static void Read(IEnumerable<string> lines, Dictionary<string, List<KeyTemplate>> keys)
    {
        var (message, slot, template) = ("", -1, (KeyTemplate?)null);
        foreach (var line in lines.Where(line => !line.TrimStart().StartsWith(';')))
        {
            var label = Label().Match(line);
            if (label.Success)
                slot = int.Parse(label.Groups[1].Value, CultureInfo.InvariantCulture);
            var text = line[label.Length..].Trim();
            if (text.Length == 0)
                continue;
            if (slot == MessageId && label.Success)
                (_, template) = (keys.TryAdd(message = text.Split(' ')[0], []), null);
            else if (slot == TemplateNumber && char.IsAsciiDigit(text[0]) && message.Length > 0)
                keys[message].Add(template = new KeyTemplate([], text.Contains("OPTIONAL"), []));
            else if (slot == Type && template is not null)
                keys[message][^1] = template = template with { Types = [.. Alternatives(text).Select(type => type.ToLowerInvariant())] };
            else if (template is not null && text.TrimStart('?', ' ') is not ("-" or "*" or "") and var fill)
                Add(template, slot, fill);
        }
    }

    private static void Add(KeyTemplate template, int number, string text)
    {
        if (number == Date)
        {
            Slot(template, "date").Add(new KeyFill([.. Alternatives(text).Select(Iso).OfType<string>()]));
            return;
        }
        if (number == Location)
        {
            Slot(template, "location").Add(new KeyFill([.. Alternatives(Kinds().Replace(text, "")).Select(chain => chain.Split(':')[^1].Trim())]));
            return;
        }

        var parts = Colon().Split(text, 2);
        var (values, referents) = (Alternatives(parts[0]), parts.Length > 1 ? Alternatives(parts[1]) : []);
        if (Things.TryGetValue(number, out var slot) && number == Description && Referred(template, slot, referents) is { } named)
            named.Descriptions.AddRange(values);
        else if (slot is not null)
            Slot(template, slot).Add(new KeyFill(values));
    }

    private static KeyFill? Referred(KeyTemplate template, string slot, List<string> referents) => template[slot].FirstOrDefault(fill => fill.Forms.Intersect(referents).Any());

    private static List<KeyFill> Slot(KeyTemplate template, string name) => template.Slots.TryGetValue(name, out var fills) ? fills : template.Slots[name] = [];

    private static List<string> Alternatives(string text) =>
        [.. Slash().Split(text).Select(option => option.Trim()).Select(option => option is ['(', .., ')'] ? option[1..^1] : option).Select(option => option.Trim('"').Replace("\\\"", "\"")).Where(option => option is not ("-" or ""))];

    private static string? Iso(string range) => range.Split('-').Select(Day).ToArray() switch
    {
        [{ } day] => day,
        [var first, { } last] => $"{first ?? ".."}/{last}",
        _ => null,
    };

    private static string? Day(string text) =>
        DateOnly.TryParseExact(text.Trim(), "d MMM yy", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"^\s*(\d+)\.\s+(?:MESSAGE|INCIDENT|PERP|PHYS TGT|HUM TGT): (?:STAGE OF EXECUTION|EFFECT OF INCIDENT|INCIDENT CATEGORY|FOREIGN NATION|TOTAL NUMBER|(?:INSTRUMENT|INDIVIDUAL|ORGANIZATION) \w+|\w+)")]
    private static partial Regex Label();

    // A slash or a colon counts only outside quotes, that is, with an even number of them after it.
    [GeneratedRegex("""/(?=(?:(?:\\.|[^"\\])*"(?:\\.|[^"\\])*")*[^"]*$)""")]
    private static partial Regex Slash();

    [GeneratedRegex(""":(?=(?:(?:\\.|[^"\\])*"(?:\\.|[^"\\])*")*[^"]*$)""")]
    private static partial Regex Colon();

    [GeneratedRegex(@" \([A-Z /]+\)")]
    private static partial Regex Kinds();
}
