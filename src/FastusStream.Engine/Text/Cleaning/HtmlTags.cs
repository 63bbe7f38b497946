namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Recognises HTML tags in plain text, where angle brackets also hold tickers and mail addresses.</summary>
internal static class HtmlTags
{
    private static readonly HashSet<string> Blocks =
        [.. "p div li ul ol dd dt h1 h2 h3 h4 h5 h6 hr tr table blockquote section article header footer body".Split(' ')];

    // What these hold is no part of the story either.
    private static readonly HashSet<string> Asides = ["script", "style", "figure", "figcaption", "aside", "nav", "iframe"];

    /// <summary>The tag or comment that starts at this angle bracket, if any.</summary>
    public static Decoration? Read(string text, int at)
    {
        if (text.AsSpan(at).StartsWith("<!--"))
            return Through(text, at, "-->", Gap.None);

        var isClosing = text.At(at + 1) == '/';
        var nameStart = at + (isClosing ? 2 : 1);
        if (!char.IsAsciiLetter(text.At(nameStart)))
            return null;
        var nameEnd = text.Skip(nameStart, c => char.IsAsciiLetterOrDigit(c) || c is '-' or ':');
        var close = text.Find(">", nameEnd, Limits.MarkupLength);
        if (close < 0)
            return null;
        var attributes = text.AsSpan(nameEnd..close);
        var hasAttributes = char.IsWhiteSpace(text[nameEnd]) && attributes.Contains('=') && !attributes.Contains('<');
        if (!hasAttributes && attributes.Trim() is not ("" or "/"))
            return null;

        var name = text[nameStart..nameEnd].ToLowerInvariant();
        var mayBeTicker = char.IsUpper(text[nameStart]) && !isClosing && attributes.IsEmpty && name != "br";
        if (mayBeTicker && text.Find($"</{name}>", close, Limits.MarkupLength) < 0)
            return null;
        if (!isClosing && Asides.Contains(name) && Through(text, close, $"</{name}>", Gap.Line) is { } aside)
            return aside;
        return new Decoration(close + 1, Blocks.Contains(name) ? Gap.Paragraph : name is "br" or "td" or "th" ? Gap.Line : Gap.None);
    }

    private static Decoration? Through(string text, int start, string closing, Gap gap)
    {
        var found = text.Find(closing, start, Limits.MarkupLength);
        return found < 0 ? null : new Decoration(found + closing.Length, gap);
    }
}
