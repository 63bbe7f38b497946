using FastusStream.Engine.Records;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>An item of RSS 0.9 to 2.0. In 0.9 and 1.0 the channel stands beside the items, not around them.</summary>
internal static class RssItem
{
    public static Article Read(Element item, Place place, ReadContext context)
    {
        var channel = item.Parent?.Name == "channel" ? item.Parent : item.Parent?.Child("channel");
        var guid = item.Own("guid");
        var permalink = guid?["ispermalink"] is not "false" && guid?.Label?.StartsWith("http", StringComparison.Ordinal) == true ? guid.Label : null;
        var draft = new ArticleDraft
        {
            [ArticleField.Id] = guid?.Label ?? item["rdf:about"],
            [ArticleField.Title] = TextBuilder.OneLine(HtmlText.Render(item.Child("title"))),
            [ArticleField.Text] = HtmlText.Render(item.Child("encoded")) ?? HtmlText.Render(item.Child("full-text"))
                ?? HtmlText.Render(item.Child("description")) ?? HtmlText.Render(item.Child("summary")),
            [ArticleField.Published] = item.Child("pubdate")?.Label ?? item.Child("date")?.Label ?? item.Child("published")?.Label ?? item.Child("updated")?.Label,
            [ArticleField.Url] = item.Child("origlink")?.Label ?? item.Own("link")?.Label ?? permalink,
            [ArticleField.Source] = item.Own("source")?.Label,
            [ArticleField.Language] = item.Child("language")?.Label ?? item["xml:lang"],
        };
        var feed = new Feed(channel?.Own("title")?.Label, channel?.Own("link")?.Label, channel?.Child("language")?.Label ?? item.Inherited("xml:lang"), context);
        return feed.Complete(draft, place);
    }
}
