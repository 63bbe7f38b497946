using System.Text;

namespace FastusStream.Formats.Markup;

/// <summary>Lays marked-up text out as a reader sees it: spaces collapsed, and a blank line between paragraphs.</summary>
internal sealed class TextBuilder
{
    // The blocks of HTML and NITF.
    private static readonly HashSet<string> Blocks =
    [
        .. ("p div h1 h2 h3 h4 h5 h6 hl1 hl2 li ul ol dl dt dd blockquote bq block pre table tr hr section article aside header footer main nav " +
            "figure figcaption caption address center note").Split(' '),
    ];

    private static readonly HashSet<string> Unseen = ["script", "style", "head", "template", "svg", "iframe", "noscript", "media"];

    private readonly StringBuilder text = new();
    private string gap = "";
    private int unseen, preformatted;

    public static string? OneLine(string? text) =>
        text is not null && string.Join(' ', WithoutControls(text).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) is { Length: > 0 } line ? line : null;

    /// <summary>Wire formats frame their text with control characters.</summary>
    public static string WithoutControls(string text) => text.Any(IsNoise) ? string.Concat(text.Where(character => !IsNoise(character))) : text;

    public void Open(string name) => Enter(name, +1);

    public void Close(string name) => Enter(name, -1);

    public void Append(string part)
    {
        if (unseen > 0)
            return;
        foreach (var character in part)
        {
            if (character == '\n' && preformatted > 0)
                BreakLine();
            else if (character is ' ' or '\t' or '\n' or '\r' or '\f' or '\u00A0')
                gap = gap.Length == 0 ? " " : gap;
            else if (!IsNoise(character))
                (_, gap) = (text.Append(text.Length > 0 ? gap : "").Append(character), "");
        }
    }

    public override string ToString() => text.ToString();

    private void Enter(string name, int step)
    {
        if (Unseen.Contains(name))
            unseen = Math.Max(unseen + step, 0);
        else if (name == "body")
            unseen = 0; // HTML lets <head> go unclosed.
        else if (Blocks.Contains(name))
            gap = "\n\n";
        else if (name == "br" && step > 0)
            BreakLine();
        else if (name is "td" or "th")
            Append(" ");
        if (name == "pre")
            preformatted = Math.Max(preformatted + step, 0);
    }

    private void BreakLine() => gap = gap.StartsWith('\n') ? "\n\n" : "\n";

    private static bool IsNoise(char character) => char.IsControl(character) && character is not ('\n' or '\t');
}
