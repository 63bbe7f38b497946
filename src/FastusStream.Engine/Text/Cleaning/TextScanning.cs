using System.Buffers;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Steps through a text that has no tokens yet. Each step is bounded, so that cleaning stays linear in the text.</summary>
internal static class TextScanning
{
    private static readonly SearchValues<char> Ordinary = SearchValues.Create("abcdefghijklmnopqrstuvwxyz ,");

    /// <summary>Outside the text, a line break.</summary>
    public static char At(this string text, int index) => (uint)index < (uint)text.Length ? text[index] : '\n';

    public static bool IsLineBreak(this char c) => c is '\n' or '\r' or '\u2029';

    public static bool IsStop(this char c) => c is '.' or '!' or '?' or '…';

    public static bool IsQuote(this char c) => c is '"' or '\'' or '“' or '”' or '‘' or '’' or '«' or '»';

    public static bool IsDash(this char c) => c is '-' or '–' or '—';

    /// <summary>Whether it is white space within a line.</summary>
    public static bool IsSpace(this char c) => char.IsWhiteSpace(c) && !c.IsLineBreak();

    /// <summary>The end of the run of characters that starts here and passes the test.</summary>
    public static int Skip(this string text, int start, Func<char, bool> test)
    {
        var limit = Math.Min(text.Length, start + Limits.NoteLength);
        var end = start;
        while (end < limit && test(text[end]))
            end++;
        return end;
    }

    /// <summary>The start of the run of characters that ends here and passes the test.</summary>
    public static int SkipBack(this string text, int end, Func<char, bool> test)
    {
        var limit = Math.Max(0, end - Limits.NoteLength);
        var start = end;
        while (start > limit && test(text[start - 1]))
            start--;
        return start;
    }

    public static int SkipSpaces(this string text, int start) => text.Skip(start, IsSpace);

    public static int SkipSpacesBack(this string text, int end) => text.SkipBack(end, IsSpace);

    /// <summary>The offset of a string that occurs within so many characters from the start, or -1.</summary>
    public static int Find(this string text, string wanted, int start, int within = Limits.NoteLength) =>
        text.IndexOf(wanted, start, Math.Min(within, text.Length - start), StringComparison.OrdinalIgnoreCase);

    /// <summary>The offset of the next of these characters, or -1.</summary>
    public static int Next(this string text, SearchValues<char> wanted, int start)
    {
        var distance = text.AsSpan(start).IndexOfAny(wanted);
        return distance < 0 ? -1 : start + distance;
    }

    /// <summary>The offset of the next character that is no small ASCII letter, space or comma, or else the text's length.</summary>
    public static int SkipOrdinary(this string text, int start)
    {
        var distance = text.AsSpan(start).IndexOfAnyExcept(Ordinary);
        return distance < 0 ? text.Length : start + distance;
    }

    /// <summary>The letters that start here, after any white space.</summary>
    public static ReadOnlySpan<char> WordAfter(this string text, int at)
    {
        var start = text.Skip(at, char.IsWhiteSpace);
        return text.AsSpan(start..text.Skip(start, char.IsLetter));
    }

    /// <summary>The letters that end here, before any white space.</summary>
    public static ReadOnlySpan<char> WordBefore(this string text, int at)
    {
        var end = text.SkipBack(at, char.IsWhiteSpace);
        return text.AsSpan(text.SkipBack(end, char.IsLetter)..end);
    }

    public static bool StartsLine(this string text, int at) => text.At(text.SkipSpacesBack(at) - 1).IsLineBreak();

    public static bool EndsLine(this string text, int at) => text.At(text.SkipSpaces(at)).IsLineBreak();

    /// <summary>Whether the last thing before this offset is a full stop or the like, perhaps inside closing marks.</summary>
    public static bool FollowsStop(this string text, int at) =>
        text.At(text.SkipBack(at, c => c.IsSpace() || c.IsQuote() || c is ')' or ']') - 1).IsStop();

    public static bool IsCapitalized(this ReadOnlySpan<char> word) => !word.IsEmpty && char.IsUpper(word[0]);

    public static bool IsLowerCase(this ReadOnlySpan<char> word) => !word.IsEmpty && char.IsLower(word[0]);

    public static bool IsAllCapitals(this ReadOnlySpan<char> word) => word.Length > 1 && char.IsUpper(word[0]) && char.IsUpper(word[^1]);
}
