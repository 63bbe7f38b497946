using System.Text.RegularExpressions;

namespace FastusStream.Formats.Markup;

/// <summary>The text of a piece of HTML or NITF, such as a feed item's description.</summary>
internal static partial class HtmlText
{
    /// <summary>Whether the text has HTML's common tags. A company's name in angle brackets is none.</summary>
    public static bool HasTags(string text) => CommonTag().IsMatch(text);

    /// <summary>Text that turns out to have no tags keeps its lines.</summary>
    public static string Render(string html)
    {
        if (!HasTags(html))
            return Plain(new Entities().Replace(html, out _));

        var text = new TextBuilder();
        foreach (var token in new MarkupTokenizer(html).Read())
        {
            if (token.Kind == MarkupKind.Open)
                text.Open(token.Value);
            else if (token.Kind == MarkupKind.Close)
                text.Close(token.Value);
            else if (token.Kind == MarkupKind.Text)
                text.Append(token.Value);
        }

        return text.ToString();
    }

    /// <summary>An element's text, whether its HTML is escaped or stands in it as elements. Null if there is none.</summary>
    public static string? Render(Element? element) =>
        element is not null && (element.Children.Any() ? Append(new(), element).ToString() : Render(element.RawText)) is { Length: > 0 } text ? text : null;

    public static string Plain(string text) => TextBuilder.WithoutControls(text).Replace('\u00A0', ' ').Trim();

    private static TextBuilder Append(TextBuilder text, Element element)
    {
        foreach (var part in element.Content)
        {
            if (part is Element child)
            {
                text.Open(child.Name);
                Append(text, child).Close(child.Name);
            }
            else
                text.Append((string)part);
        }

        return text;
    }

    [GeneratedRegex(@"</[a-z][a-z0-9]*\s*>|<(p|br|hr|li|div|!--)\s*/?>|<(a|p|br|img|div|span|iframe)\s+[a-z-]+\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex CommonTag();
}
