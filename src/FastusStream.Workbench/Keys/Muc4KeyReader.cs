using System.Globalization;
using System.Text.RegularExpressions;
using FastusStream.Formats.Muc;

namespace FastusStream.Workbench.Keys;

/// <summary>Reads MUC-4 answer keys, each slot under its label.</summary>
internal static partial class Muc4KeyReader
{
    public const int Date = 2;
    public const int Location = 3;
    public const int Type = 4;

    private const int MessageId = 0;
    private const int TemplateNumber = 1;
    private const int Description = 19;
    private const int Effect = 23;

    private static readonly Dictionary<int, string> Things = new() { [6] = "instrument", [9] = "perpetrator", [10] = "organization", [12] = "target", [18] = "victim", [Description] = "victim" };

    private static readonly Dictionary<int, string> Properties = new()
    {
        [5] = "stage",
        [7] = "instrument.class",
        [8] = "category",
        [11] = "organization.attribution",
        [13] = "target.class",
        [16] = "target.effect",
        [20] = "victim.class",
        [Effect] = "victim.effect",
    };

    public static bool StartsMessage(string line) => Labelled(line)?.Slot == MessageId;

    /// <summary>Adds each message's templates to <paramref name="keys"/>.</summary>
    public static void Read(IEnumerable<string> lines, Dictionary<string, List<KeyTemplate>> keys)
    {
        var (message, slot, template) = ("", -1, (KeyTemplate?)null);
        foreach (var line in lines.Where(line => !line.TrimStart().StartsWith(';')))
        {
            (slot, var text) = Labelled(line) ?? (slot, slot < Date ? "" : line.Trim());
            if (text.Length == 0)
                continue;
            if (slot == MessageId)
                (_, template) = (keys.TryAdd(message = text.Split(' ')[0], []), null);
            else if (slot == TemplateNumber && char.IsAsciiDigit(text[0]) && message.Length > 0)
                keys[message].Add(template = new KeyTemplate([], text.Contains("OPTIONAL"), []));
            else if (slot >= Date && template is not null && Fill(slot, text) is { } fill)
                template.Add(Muc4Slots.Labels[slot], fill);
            if (slot == Type && template is not null)
                keys[message][^1] = template = template with { Types = [.. template[Muc4Slots.Labels[Type]].SelectMany(type => type.Forms).Select(type => type.ToLowerInvariant())] };
        }
    }

    /// <summary>One line of a slot, or null if it holds nothing.</summary>
    public static KeyFill? Fill(int slot, string line, string? rule = null)
    {
        var text = line.TrimStart('?', ' ').Trim().ToUpperInvariant();
        var parts = slot is Date or Location ? [TwoKinds().Replace(text, "($1)")] : Colon().Split(text);
        var forms = Alternatives(parts[0]).ConvertAll(form => slot is Date or Location && form is ['(', _, ..] ? form[1..^1] : form);
        var isOptional = forms.RemoveAll(form => form == "-") > 0 || line.StartsWith('?');
        return text is "" or "*" || forms.Count == 0 ? null : new KeyFill(forms) { Referents = parts.Length > 1 ? Alternatives(parts[1]) : [], IsOptional = isOptional, Rule = rule };
    }

    /// <summary>The dates, places, strings and set fills, in the slots of the <c>muc4</c> pack. A description is joined to its name.</summary>
    public static KeyTemplate InPackSlots(KeyTemplate written)
    {
        var template = written with { Slots = [] };
        foreach (var date in written[Muc4Slots.Labels[Date]])
            template.Add("date", new KeyFill([.. date.Forms.Select(Iso).OfType<string>()]));
        foreach (var place in written[Muc4Slots.Labels[Location]].SelectMany(fill => fill.Forms).SelectMany(chain => Kind().Replace(chain, "").Split([":", " - "], StringSplitOptions.TrimEntries).Skip(1)).Distinct())
            template.Add("location", new KeyFill([place]));
        foreach (var (number, slot) in Things)
        {
            foreach (var fill in written[Muc4Slots.Labels[number]])
            {
                var forms = fill.Forms.ConvertAll(Unquoted);
                if (number == Description && template[slot].FirstOrDefault(named => named.Forms.Intersect(fill.Referents.Select(Unquoted)).Any()) is { } bearer)
                    bearer.Descriptions.AddRange(forms);
                else
                    template.Add(slot, new KeyFill(forms));
            }
        }
        foreach (var (number, slot) in Properties)
        {
            foreach (var fill in written[Muc4Slots.Labels[number]])
                template.Add(number == Effect && fill.Referents is ["\"-\""] ? "casualties" : slot, fill with { Referents = [.. fill.Referents.Select(Unquoted).Where(words => words != "-")] });
        }
        return template;
    }

    /// <summary>The first day that a text spells as MUC-4 does.</summary>
    public static DateOnly? Day(string text) => DayMonthYear().Match(text) is { Success: true, Groups: var parts }
        && DateOnly.TryParseExact($"{parts[1].Value.TrimStart('0')} {parts[2]} 19{parts[3].Value.PadLeft(2, '0')[^2..]}", "d MMM yyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    private static (int Slot, string Text)? Labelled(string line) => Numbered().Match(line) is { Success: true, Groups: var parts }
        && int.Parse(parts[1].Value, CultureInfo.InvariantCulture) is var slot && slot < Muc4Slots.Labels.Length && parts[2].Value.StartsWith(Muc4Slots.Labels[slot], StringComparison.OrdinalIgnoreCase)
            ? (slot, parts[2].Value[Muc4Slots.Labels[slot].Length..].Trim()) : null;

    private static List<string> Alternatives(string text) => [.. Slash().Split(text).Select(option => option.Trim())];

    private static string Unquoted(string text) => text.Trim('(', ')', ' ').Trim('"').Replace("\\\"", "\"");

    private static string? Iso(string range) => range.Split('-').Select(part => Day(part)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)).ToArray() switch
    {
        [{ } day] => day,
        [var first, { } last] => $"{first ?? ".."}/{last}",
        _ => null,
    };

    [GeneratedRegex(@"^\s*([0-9]{1,2})\.\s+(.*)")]
    private static partial Regex Numbered();

    // A slash or a colon counts only outside quotes, that is, with an even number of them after it.
    [GeneratedRegex("""/(?=(?:(?:\\.|[^"\\])*"(?:\\.|[^"\\])*")*[^"]*$)""")]
    private static partial Regex Slash();

    [GeneratedRegex(""":(?=(?:(?:\\.|[^"\\])*"(?:\\.|[^"\\])*")*[^"]*$)""")]
    private static partial Regex Colon();

    [GeneratedRegex(@"\(([A-Z ]+) / [A-Z ]+\)")]
    private static partial Regex TwoKinds();

    [GeneratedRegex(@" \([A-Z /]+\)")]
    private static partial Regex Kind();

    [GeneratedRegex(@"([0-9]+) ([A-Z]{3})\w* ([0-9]+)")]
    private static partial Regex DayMonthYear();
}
