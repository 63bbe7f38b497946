using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Html;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Markup;

/// <summary>HTML's entities, and the short texts that a document declares. Nothing is ever loaded from elsewhere.</summary>
internal sealed partial class Entities
{
    private const int MostDeclared = 10_000;

    // Null for an entity that is external or too long.
    private readonly Dictionary<string, string?> declared = [];
    private long allowance = 1 << 20;

    /// <summary>Takes note of what stands between <c>&lt;!</c> and <c>&gt;</c>, if it declares an entity.</summary>
    public void Declare(string declaration)
    {
        if (declared.Count >= MostDeclared || Declaration().Match(declaration) is not { Success: true } match)
            return;
        string? flaw = null;
        var text = match.Groups["text"] is { Success: true, Length: <= InputLimits.EntityChars } literal ? Replace(literal.Value, out flaw) : null;
        declared.TryAdd(match.Groups["name"].Value, flaw is null && text?.Length <= InputLimits.EntityChars ? text : null);
    }

    /// <summary>An ampersand that starts no known entity stays, as in AT&amp;T.</summary>
    public string Replace(string text, out string? flaw)
    {
        flaw = null;
        allowance = Math.Min(allowance + ((long)text.Length * InputLimits.EntityGrowth), InputLimits.RecordBytes);
        if (!text.Contains('&'))
            return text;

        string? refusal = null;
        text = Reference().Replace(text, reference =>
        {
            var name = reference.Groups["name"].Value;
            if (name.Length == 0)
                return Character(reference);
            if (!declared.TryGetValue(name, out var value))
                return HtmlEntityProvider.Resolver.GetSymbol($"{name};") ?? reference.Value;
            if (value?.Length <= allowance)
            {
                allowance -= value.Length;
                return value;
            }

            refusal ??= $"the entity &{name}; is external or expands too far, and is not read";
            return "";
        });
        flaw = refusal;
        return text;
    }

    private static string Character(Match reference)
    {
        var code = reference.Groups["hex"].Success
            ? int.Parse(reference.Groups["hex"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
            : int.Parse(reference.Groups["decimal"].ValueSpan, CultureInfo.InvariantCulture);

        // As in a browser, 128 to 159 are the quotes and dashes of Windows-1252.
        return code is >= 0x80 and < 0xA0 ? CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([(byte)code])
            : code > 0 && Rune.IsValid(code) ? new Rune(code).ToString()
            : "\uFFFD";
    }

    [GeneratedRegex("""^ENTITY\s+(?<name>[\w.-]+)\s+("(?<text>[^"]*)"|'(?<text>[^']*)')?""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"&(#[xX](?<hex>[0-9a-fA-F]{1,6})|#(?<decimal>[0-9]{1,7})|(?<name>[\w.-]{1,40}));")]
    private static partial Regex Reference();
}
