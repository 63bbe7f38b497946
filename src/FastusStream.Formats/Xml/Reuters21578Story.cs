using System.Text.RegularExpressions;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>A story of the Reuters-21578 collection. The text starts with the dateline, as it did on the wire.</summary>
internal static partial class Reuters21578Story
{
    public static ArticleDraft Read(Element story)
    {
        // A brief is a headline with filler after it, and an unprocessed story has no parts.
        var text = story.Child("text");
        var body = text?.Child("body")?.RawText ?? (text?["type"] == "BRIEF" ? null : string.Concat(text?.Content.OfType<string>() ?? []));
        return new()
        {
            [ArticleField.Id] = story["newid"] is { } number ? $"reuters-{number}" : null,
            [ArticleField.Title] = text?.Child("title")?.Label,
            [ArticleField.Text] = SignOff().Replace(HtmlText.Plain($"{text?.Child("dateline")?.Label} {body}"), "").TrimEnd(),
            [ArticleField.Published] = story.Child("date")?.RawText is { } date ? Time().Match(date).Value.Trim() : null,
            [ArticleField.Source] = "Reuters",
        };
    }

    [GeneratedRegex(@"\sReuter\z", RegexOptions.IgnoreCase)]
    private static partial Regex SignOff();

    /// <summary>Routing codes may follow the time.</summary>
    [GeneratedRegex(@"^\s*[\w-]*(\s+[0-9]{2}:[0-9:.]+)?")]
    private static partial Regex Time();
}
