using System.Text;
using FastusStream.Engine.Records;
using Spectre.Console;

namespace FastusStream.Formats.Terminal;

/// <summary>The words of an article around its evidence, with the evidence marked.</summary>
internal static class Excerpt
{
    /// <summary>Code points shown on each side of a piece of evidence.</summary>
    private const int Context = 90;

    public static Paragraph Of(string text, IEnumerable<Extent> evidence, Style plain, Style marked)
    {
        Rune[] runes = [.. SafeText.Line(text).EnumerateRunes()];
        var (isShown, isMarked) = (new bool[runes.Length], new bool[runes.Length]);
        foreach (var (start, end) in evidence.DefaultIfEmpty(new Extent(0, 0)))
        {
            Set(isMarked, start, end);
            Set(isShown, WordEdge(runes, start - Context, -1), WordEdge(runes, end + Context, +1));
        }

        var paragraph = new Paragraph();
        for (int start = 0, end; start < runes.Length; start = end)
        {
            var words = new StringBuilder();
            for (end = start; end < runes.Length && isShown[end] == isShown[start] && isMarked[end] == isMarked[start]; end++)
            {
                if (isShown[end] && !(Rune.IsWhiteSpace(runes[end]) && (end == 0 || Rune.IsWhiteSpace(runes[end - 1]))))
                    words.Append(runes[end].ToString());
            }

            paragraph.Append(isShown[start] ? words.ToString() : start == 0 ? "…" : " …", isMarked[start] ? marked : plain);
        }

        return paragraph;
    }

    private static void Set(bool[] flags, int start, int end)
    {
        for (var i = Math.Max(start, 0); i < Math.Min(end, flags.Length); i++)
            flags[i] = true;
    }

    private static int WordEdge(Rune[] runes, int at, int step)
    {
        for (var moved = 0; moved < Context && at > 0 && at < runes.Length && !Rune.IsWhiteSpace(runes[at]); moved++)
            at += step;
        return at;
    }
}
