using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Text;

/// <summary>
/// Cuts a text into tokens and looks each one up, in one pass. Editorial notes in square brackets are left out.
/// A hyphen inside a word is no token, but marks the two that it joins. A full stop after an abbreviation is part of it.
/// </summary>
internal ref struct Tokenizer(string text, LexemeCache lexemes, IReadOnlyList<string> clitics, TokenWriter tokens, Span<char> key)
{
    // A bit for each character below '@' that ends a word. Digits, '&' and the apostrophe may belong to it.
    private const ulong PlainEnds = ~((0x3FFUL << '0') | (1UL << '&') | (1UL << '\''));

    private readonly Span<char> _key = key;
    private TokenWriter _tokens = tokens;
    private int _at;
    private Shape _pending = Shape.StartsParagraph;
    private bool? _isWrapped;

    public static void Read(string text, LexemeCache lexemes, IReadOnlyList<string> clitics, List<Token> tokens) =>
        new Tokenizer(text, lexemes, clitics, new TokenWriter(tokens, lexemes, stackalloc (WordCode, int)[TokenWriter.Batch]), stackalloc char[Limits.WordLength]).ReadAll();

    private static bool IsLetter(char c) => char.IsAsciiLetter(c)
        || (c > 127 && (char.IsLetter(c) || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark));

    private static bool IsBlank(char c) => c <= ' ' || (c >= 127 && (char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) is UnicodeCategory.Format or UnicodeCategory.Control));

    private readonly char At(int index) => (uint)index < (uint)text.Length ? text[index] : '\0';

    private void ReadAll()
    {
        var arePlain = clitics.All(clitic => clitic.Contains('\''));
        while (_at < text.Length)
        {
            if (arePlain)
                ReadPlainWords();
            var c = text[_at];
            if (c == ' ')
                SkipTo(_at + 1);
            else if (char.IsAsciiLetter(c) || (c > 127 && char.IsLetter(c)))
                ReadWord();
            else if (char.IsAsciiDigit(c))
                ReadNumber();
            else if (c is '\n' or '\r' or '\u2029')
                ReadLineBreak();
            else if (IsBlank(c))
                SkipTo(_at + 1);
            else
                ReadMark(c);
        }
        _tokens.Finish();
    }

    private void SkipTo(int index)
    {
        _at = index;
        _pending &= ~Shape.Joined;
    }

    /// <summary>
    /// Reads most words, a whole one at a step: those of ASCII letters alone. It stops short of the text's end, and does to a word
    /// just what <see cref="ReadWord"/> would, but puts off the look-up.
    /// </summary>
    private void ReadPlainWords()
    {
        var (at, pending) = (_at, _pending);
        for (var units = MemoryMarshal.Cast<char, ushort>(text); at < units.Length - Vector128<byte>.Count;)
        {
            var window = units.Slice(at, Vector128<byte>.Count);
            var bytes = Vector128.NarrowWithSaturation(Vector128.Create(window), Vector128.Create(window[Vector128<ushort>.Count..]));
            var small = bytes | Vector128.Create((byte)0x20);
            var length = BitOperations.TrailingZeroCount(~Vector128.LessThan(small - Vector128.Create((byte)'a'), Vector128.Create((byte)26)).ExtractMostSignificantBits());
            if ((uint)(length - 1) >= WordCode.LongestExact)
                break;
            int next = window[length];
            var code = WordCode.Of(small & Vector128.LessThan(Vector128<byte>.Indices, Vector128.Create((byte)length)));
            if (next >= 64 || (PlainEnds >> next & 1) == 0 || (next == '.' && (length == 1 || lexemes[code].IsAbbreviation)))
                break;

            // Arithmetic, where a branch would often be guessed wrong.
            var letters = (1u << length) - 1;
            var capitals = ~Vector128.Equals(bytes, small).ExtractMostSignificantBits() & letters;
            var shape = (int)(capitals & 1) * (int)Shape.Capitalized | (capitals != letters ? 1 : 0) * (int)Shape.HasLowerCase | ((capitals == letters ? 1 : 0) & (length > 1 ? 1 : 0)) * (int)Shape.Upper;
            _tokens.Add(code, at, at + length, (Shape)shape | pending);
            at += length + (next == ' ' ? 1 : 0);
            pending = (Shape)((next != ' ' ? 1 : 0) * (int)Shape.Joined);
        }
        (_at, _pending) = (at, pending);
    }

    private void ReadWord()
    {
        var (end, length, capitals, small) = (_at, 0, 0, 0);
        var dotted = false;
        for (; end < text.Length; end++)
        {
            var c = text[end];
            if (char.IsAsciiLetterLower(c))
            {
                small++;
            }
            else if (char.IsAsciiLetterUpper(c))
            {
                capitals++;
                c = (char)(c | 0x20);
            }
            else if (c == ' ')
            {
                break;
            }
            else if (IsLetter(c))
            {
                (capitals, small) = char.IsUpper(c) ? (capitals + 1, small) : (capitals, small + 1);
                c = char.ToLowerInvariant(c);
            }
            else if (c == '.' && (length == 1 || (dotted && text[end - 2] == '.')) && IsLetter(At(end + 1)) && !IsLetter(At(end + 2)))
            {
                dotted = true;
            }
            else if (Spelling.IsApostrophe(c) && length < _key.Length && Spelling.IsElided(_key[..length], clitics))
            {
                _key[length++] = '\'';
                end++;
                break;
            }
            else if ((Spelling.IsApostrophe(c) || c == '&') && IsLetter(At(end + 1)))
            {
                c = Spelling.Fold(c);
            }
            else if (c == '\u00AD')
            {
                continue;
            }
            else if (!char.IsAsciiDigit(c))
            {
                break;
            }

            if (length < _key.Length)
                _key[length++] = c;
        }

        var shape = (small > 0 ? Shape.HasLowerCase : capitals > 1 ? Shape.Upper : Shape.None) | (capitals > 0 && !char.IsLower(text[_at]) ? Shape.Capitalized : Shape.None);
        var lexeme = lexemes[_key[..length]];
        if (lexeme.CliticLength is > 0 and var clitic)
        {
            var stemShape = capitals > 1 && small == clitic - 1 && char.IsLower(text[end - 1]) ? Shape.Capitalized | Shape.Upper : shape;
            Add(lexemes[_key[..(length - clitic)]], end - clitic, stemShape);
            Add(lexemes[_key[(length - clitic)..length]], end, Shape.None);
        }
        else if (At(end) == '.' && (dotted || (length == 1 && capitals == 1) || lexeme.IsAbbreviation))
        {
            Add(lexeme, end + 1, shape | Shape.Dotted);
        }
        else
        {
            Add(lexeme, end, shape);
        }
    }

    private void ReadNumber()
    {
        var end = _at;
        while (char.IsAsciiDigit(At(end)) || (At(end) is '.' or ',' or ':' && char.IsAsciiDigit(At(end + 1))))
            end++;

        // No number is written like 25.02.2026, so its three figures are tokens, of which rules can make a date.
        for (var dots = IsDottedDate(text.AsSpan(_at, end - _at)) ? 2 : 0; dots > 0; dots--)
        {
            var partEnd = _at + text.AsSpan(_at).IndexOf('.');
            Add(lexemes[text.AsSpan(_at, partEnd - _at)], partEnd, Shape.None);
            ReadMark('.');
        }
        Add(lexemes[text.AsSpan(_at, Math.Min(end - _at, Limits.WordLength))], end, Shape.None);
    }

    private static bool IsDottedDate(ReadOnlySpan<char> figures) =>
        figures is [_, '.', _, '.', _, _, _, _] or [_, '.', _, _, '.', _, _, _, _] or [_, _, '.', _, '.', _, _, _, _]
            or [_, _, '.', _, _, '.', _, _, _, _]
        && figures.Count('.') == 2 && !figures.ContainsAny(',', ':');

    private void ReadMark(char c)
    {
        if (c == '[' && text.AsSpan(_at, Math.Min(Limits.NoteLength, text.Length - _at)).IndexOf(']') is > 0 and var close)
        {
            SkipTo(_at + close + 1);
            return;
        }
        if (Spelling.IsHyphen(c) && (_pending & Shape.Joined) != 0 && (char.IsLetterOrDigit(At(_at - 1)) || _tokens.Last.Is(Shape.Dotted)) && WordAfterHyphen() is { } next)
        {
            _tokens.Last.Shape |= Shape.BeforeHyphen;
            (_at, _pending) = (next, Shape.AfterHyphen);
            return;
        }

        var (folded, end) = (Spelling.Fold(c), _at + (char.IsSurrogatePair(c, At(_at + 1)) ? 2 : 1));
        if (folded == '\'' && DetachedClitic() is { } clitic)
        {
            Add(lexemes[clitic], _at + clitic.Length, Shape.None);
            return;
        }
        while (folded is '-' or '.' or '\'' or '!' or '?' && Spelling.Fold(At(end)) == folded)
            end++;
        var mark = folded == '\'' && end > _at + 1 ? '"' : char.IsSurrogate(c) ? '\uFFFD' : folded;
        Add(lexemes[mark], end, folded is '.' or '!' or '?' ? Shape.Stop : Shape.None);
    }

    /// <summary>Where the word after a hyphen begins, which may be on the next line.</summary>
    private readonly int? WordAfterHyphen()
    {
        var next = _at + 1;
        next += At(next) == '\r' ? 1 : 0;
        next += At(next) == '\n' ? 1 : 0;
        return char.IsLetterOrDigit(At(next)) ? next : null;
    }

    /// <summary>A clitic after a number, an abbreviation or a space.</summary>
    private readonly string? DetachedClitic()
    {
        foreach (var clitic in clitics)
        {
            if (clitic[0] == '\'' && text.AsSpan(_at + 1).StartsWith(clitic.AsSpan(1), StringComparison.OrdinalIgnoreCase) && !IsLetter(At(_at + clitic.Length)))
                return clitic;
        }
        return null;
    }

    private void ReadLineBreak()
    {
        var (end, breaks) = (_at, 0);
        for (; end < text.Length && IsBlank(text[end]); end++)
            breaks += text[end] == '\u2029' ? 2 : text[end] == '\n' || (text[end] == '\r' && At(end + 1) != '\n') ? 1 : 0;
        if (breaks > 1 || (!char.IsLower(At(end)) && !(_isWrapped ??= IsWrapped())))
            _pending |= Shape.StartsParagraph;
        SkipTo(end);
    }

    private readonly bool IsWrapped()
    {
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (line.Length > Limits.WrappedLine)
                return false;
        }
        return true;
    }

    private void Add(Lexeme lexeme, int end, Shape shape)
    {
        _tokens.Add(lexeme, _at, end, shape | _pending);
        (_at, _pending) = (end, Shape.Joined);
    }
}
