using FastusStream.Engine.Records;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>An entry of Atom 0.3 or 1.0, in a feed or alone.</summary>
internal static class AtomEntry
{
    public static Article Read(Element entry, Place place, ReadContext context)
    {
        var draft = new ArticleDraft
        {
            [ArticleField.Id] = entry.Own("id")?.Label,
            [ArticleField.Title] = TextBuilder.OneLine(Text(entry.Own("title"))),
            [ArticleField.Text] = Text(entry.Own("content")) ?? Text(entry.Own("summary")) ?? Text(entry.Child("group")?.Child("description")),
            [ArticleField.Published] = (entry.Own("published") ?? entry.Own("issued") ?? entry.Own("updated") ?? entry.Own("modified"))?.Label,
            [ArticleField.Url] = entry.Child("origlink")?.Label ?? Link(entry),
            [ArticleField.Source] = entry.Own("source")?.Own("title")?.Label,
            [ArticleField.Language] = entry.Own("content")?["xml:lang"],
        };
        var feed = entry.Parent;
        return new Feed(feed?.Own("title")?.Label, feed is null ? null : Link(feed), entry.Inherited("xml:lang"), context).Complete(draft, place);
    }

    /// <summary>Feeds that put HTML where they promised text are common, so only an explicit <c>type="text"</c> is believed.</summary>
    private static string? Text(Element? element) => element?["type"] switch
    {
        "text" or "text/plain" => HtmlText.Plain(element.RawText) is { Length: > 0 } text ? text : null,
        { } type when !type.Contains("ml", StringComparison.OrdinalIgnoreCase) => null, // Base64 of a picture or a sound.
        _ => HtmlText.Render(element),
    };

    private static string? Link(Element owner)
    {
        var link = owner.Children.FirstOrDefault(child => child.Name == "link" && child["rel"] is null or "alternate");
        return Feed.Resolve(Base(link), link?["href"]);
    }

    private static string? Base(Element? element) =>
        element is not null && Base(element.Parent) is var outer ? Feed.Resolve(outer, element["xml:base"]) ?? outer : null;
}
