namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Recognises the marks of Markdown and BBCode in one text, read from left to right.</summary>
internal sealed class Markdown(string text)
{
    private static readonly string[] BoardTags = ["[b]", "[i]", "[u]", "[/", "[url", "[color", "[size", "[quote"];

    // Where the target of the link that is open begins and ends.
    private (int Start, int End) _target = (-1, -1);

    // Where the underscores or backtick that close the open pair begin.
    private int _closing = -1;

    public Decoration? Read(int at) => text[at] switch
    {
        '*' => Asterisks(at),
        '_' or '`' => Paired(at),
        '~' when text.At(at + 1) == '~' => new Decoration(at + 2, Gap.None),
        '#' when text.StartsLine(at) => Heading(at),
        '!' when text.At(at + 1) == '[' && Target(at + 1) is { } image => new Decoration(image.End, Gap.Space),
        '[' => Bracket(at),
        ']' when at == _target.Start => new Decoration(_target.End, Gap.None),
        _ => null,
    };

    /// <summary>A single one between digits is a product.</summary>
    private Decoration? Asterisks(int at) =>
        char.IsDigit(text.At(at - 1)) && char.IsDigit(text.At(at + 1)) ? null : new Decoration(at + 1, Gap.None);

    /// <summary>These must come in pairs, because some wires send an underscore for a dash, and a backtick to open a quotation.</summary>
    private Decoration? Paired(int at)
    {
        var mark = text[at];
        var end = text.Skip(at, c => c == mark);
        if (at == _closing)
            return new Decoration(end, Gap.None);
        if (char.IsLetterOrDigit(text.At(at - 1)) || char.IsWhiteSpace(text.At(end)))
            return null;
        var closing = text.Find(text[at..end], end);
        if (closing < 0 || char.IsWhiteSpace(text[closing - 1]) || char.IsLetterOrDigit(text.At(closing + end - at)))
            return null;
        _closing = closing;
        return new Decoration(end, Gap.None);
    }

    /// <summary>A single hash before a figure is a pound sign or a number sign.</summary>
    private Decoration? Heading(int at)
    {
        var end = text.Skip(at, c => c == '#');
        var isHeading = text.At(end) == ' ' && (end > at + 1 || !char.IsDigit(text.At(end + 1)));
        return isHeading ? new Decoration(end, Gap.Paragraph) : null;
    }

    private Decoration? Bracket(int at)
    {
        if (Target(at) is { } target)
        {
            _target = target;
            return new Decoration(at + 1, Gap.None);
        }
        var close = text.Find("]", at);
        var isTag = close > 0 && Array.Exists(BoardTags, tag => text.AsSpan(at).StartsWith(tag, StringComparison.Ordinal));
        return isTag ? new Decoration(close + 1, Gap.None) : null;
    }

    /// <summary>The "](address)" of a link whose words start at this bracket.</summary>
    private (int Start, int End)? Target(int open)
    {
        var close = text.Find("]", open);
        var end = close > 0 && text.At(close + 1) == '(' ? text.Find(")", close, Limits.MarkupLength) : -1;
        return end < 0 ? null : (close, end + 1);
    }
}
