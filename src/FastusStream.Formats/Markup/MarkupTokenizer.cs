using System.Text;
using System.Text.RegularExpressions;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Markup;

/// <summary>
/// Splits XML, SGML or HTML into tags and text, in one pass and bounded memory. System.Xml stops for good
/// at the first bare ampersand, undeclared entity or control character, and real feeds are full of them.
/// </summary>
internal sealed partial class MarkupTokenizer
{
    private const int End = -1;

    private readonly LineReader? lines;
    private readonly Entities entities = new();
    private readonly StringBuilder held = new();
    private readonly Queue<MarkupToken> ready = new();
    private string piece = "";
    private int at;
    private bool isOverfull;

    // Why some line was not UTF-8. One line may hold many records, so only those with U+FFFD or NUL are blamed.
    private string? badBytes;

    public MarkupTokenizer(LineReader lines) => this.lines = lines;

    public MarkupTokenizer(string markup) => piece = markup;

    private long Line => lines?.Number ?? 0;

    public IEnumerable<MarkupToken> Read()
    {
        while (Peek() != End)
        {
            var line = Line;
            if (!Skip('<'))
                Add(MarkupKind.Text, Decoded(TextBeforeTag(), line), line);
            else if (Skip('!'))
                ReadDeclaration(line);
            else if (Skip('?'))
                Through(">");
            else if (Skip('/'))
                Add(MarkupKind.Close, Through(">").Trim().ToLowerInvariant(), line);
            else if (char.IsLetter((char)Peek()) || Peek() == '_')
                ReadTag(line);
            else
                Add(MarkupKind.Text, "<", line);

            while (ready.TryDequeue(out var token))
                yield return token;
        }
    }

    private void ReadDeclaration(long line)
    {
        if (Skip('-'))
            Through("-->");
        else if (Skip('['))
        {
            // Word writes <![if ...]>, which is no section.
            if (Through(Peek() == 'C' ? "]]>" : ">") is var section && section.StartsWith("CDATA[", StringComparison.Ordinal))
                Add(MarkupKind.Text, section["CDATA[".Length..], line);
        }
        else
            entities.Declare(TagBody(endsAtBracket: true));
    }

    private void ReadTag(long line)
    {
        var body = TagBody(endsAtBracket: false);
        var nameLength = body.AsSpan().IndexOfAny(" \t\n\r/") is >= 0 and var end ? end : body.Length;
        var name = body[..nameLength].ToLowerInvariant();
        (string, string)[] attributes = [.. Attribute().Matches(body, nameLength).Take(InputLimits.Attributes)
            .Select(attribute => (attribute.Groups["name"].Value.ToLowerInvariant(), Decoded(attribute.Groups["value"].Value, line)))];
        ready.Enqueue(new(MarkupKind.Open, name, line, attributes));
        if (body.EndsWith('/'))
            Add(MarkupKind.Close, name, line);
        else if (lines is null && name is "script" or "style")
        {
            // In HTML, their content is not markup.
            Through($"</{name}");
            Through(">");
            Add(MarkupKind.Close, name, line);
        }
    }

    /// <summary>Up to the closing bracket. A quote counts only where a value may start, so that an apostrophe opens none.</summary>
    private string TagBody(bool endsAtBracket)
    {
        var (quote, mayOpen) = (End, false);
        for (int next; (next = Peek()) != End;)
        {
            at++;
            if (quote == End && (next == '>' || (endsAtBracket && next == '[')))
                break;
            quote = next == quote ? End : quote == End && mayOpen && next is '"' or '\'' ? next : quote;
            mayOpen = next == '=' || (char.IsWhiteSpace((char)next) && (mayOpen || endsAtBracket));
            Hold([(char)next]);
        }

        return Release();
    }

    /// <summary>Text comes a line at a time: a piece could end in half of an entity.</summary>
    private string TextBeforeTag()
    {
        do
        {
            var length = piece.AsSpan(at).IndexOf('<') is >= 0 and var found ? found : piece.Length - at;
            Hold(piece.AsSpan(at, length));
            at += length;
        }
        while (at == piece.Length && !piece.EndsWith('\n') && Peek() != End);
        return Release();
    }

    /// <summary>The text before the ending, which is passed over. An ending may span two pieces.</summary>
    private string Through(string ending)
    {
        while (Peek() != End)
        {
            if (piece.IndexOf(ending, at, StringComparison.OrdinalIgnoreCase) is >= 0 and var found)
            {
                Hold(piece.AsSpan(at..found));
                at = found + ending.Length;
                break;
            }

            var kept = Math.Min(ending.Length - 1, piece.Length - at);
            var tail = piece[^kept..];
            Hold(piece.AsSpan(at..^kept));
            at = piece.Length;
            if (Peek() != End)
                piece = tail + piece;
        }

        return Release();
    }

    private void Hold(ReadOnlySpan<char> text)
    {
        isOverfull |= held.Length + text.Length > InputLimits.RecordBytes;
        if (!isOverfull)
            held.Append(text);
    }

    private string Release()
    {
        if (isOverfull)
            Add(MarkupKind.Flaw, $"the record has more than the limit of {InputLimits.RecordBytes} bytes", Line);
        var text = held.ToString();
        (held.Length, isOverfull) = (0, false);
        if (badBytes is not null && text.AsSpan().ContainsAny('\uFFFD', '\0'))
            Add(MarkupKind.Flaw, badBytes, Line);
        return text;
    }

    private string Decoded(string text, long line)
    {
        text = entities.Replace(text, out var flaw);
        if (flaw is not null)
            Add(MarkupKind.Flaw, flaw, line);
        return text;
    }

    private void Add(MarkupKind kind, string value, long line) => ready.Enqueue(new(kind, value, line));

    private bool Skip(char expected)
    {
        var isThere = Peek() == expected;
        at += isThere ? 1 : 0;
        return isThere;
    }

    private int Peek()
    {
        while (at == piece.Length)
        {
            if (lines?.MoveNextPiece() != true)
                return End;
            (piece, at) = (Encoding.UTF8.GetString(lines.Line) + (lines.EndsLine ? "\n" : ""), 0);
            badBytes = Utf8Input.Flaw(lines.Line, "line") ?? badBytes;
        }

        return piece[at];
    }

    [GeneratedRegex("""(?<name>[^\s=/"']+)(\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s"']*)))?""", RegexOptions.ExplicitCapture)]
    private static partial Regex Attribute();
}
