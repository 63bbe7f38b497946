namespace FastusStream.Formats.Terminal;

/// <summary>Keeps other people's text from acting on a terminal or forging a line in a log.</summary>
internal static class SafeText
{
    /// <summary>The text on one line, with U+FFFD for each character that a terminal would obey.</summary>
    public static string Line(string text) => string.Create(text.Length, text, static (line, source) =>
    {
        for (var i = 0; i < line.Length; i++)
            line[i] = Replacement(source[i]);
    });

    /// <summary>At most <paramref name="length"/> characters, and an ellipsis if there were more.</summary>
    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : string.Concat(text.AsSpan(0, char.IsLowSurrogate(text[length]) ? length - 1 : length), "…");

    private static char Replacement(char character) => character switch
    {
        '\t' or '\n' or '\r' or '\u2028' or '\u2029' => ' ',
        (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => '\uFFFD', // These reorder the text around them.
        _ => char.IsControl(character) ? '\uFFFD' : character,
    };
}
