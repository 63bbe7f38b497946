using FastusStream.Formats.Fields;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>A news item of the IPTC's NewsML. Its id leaves the revision out, so that a correction replaces the story.</summary>
internal static class NewsMLItem
{
    public static ArticleDraft ReadG2(Element item)
    {
        var (about, meta, content) = (item.Child("itemmeta"), item.Child("contentmeta"), item.Child("contentset"));
        var provider = about?.Child("provider");
        return new()
        {
            [ArticleField.Id] = item["guid"],
            [ArticleField.Title] = meta?.Child("headline")?.Label ?? content?.Find("hl1")?.Label ?? about?.Child("title")?.Label,
            [ArticleField.Text] = Text(content?.Child("inlinexml")) ?? Text(InlineText(content)) ?? Text(meta?.Child("description")),
            [ArticleField.Published] = (about?.Child("versioncreated") ?? meta?.Child("contentcreated") ?? about?.Child("firstcreated"))?.Label,
            [ArticleField.Source] = provider?.Child("name")?.Label ?? meta?.Child("creditline")?.Label ?? provider?["literal"] ?? provider?["qcode"]?.Split(':')[^1],
            [ArticleField.Language] = meta?.Child("language")?["tag"] ?? item.Inherited("xml:lang"),
        };
    }

    public static ArticleDraft ReadVersion1(Element item)
    {
        var name = item.Find("newsidentifier");
        var (provider, day, number) = (name?.Child("providerid")?.Label, name?.Child("dateid")?.Label, name?.Child("newsitemid")?.Label);
        var texts = item.Descendants.Where(part => part.Name == "contentitem" && part.Child("mediatype")?["formalname"]?.ToLowerInvariant() is null or "text");
        return new()
        {
            [ArticleField.Id] = number is null ? name?.Child("publicidentifier")?.Label : $"urn:newsml:{provider}:{day}:{number}",
            [ArticleField.Title] = item.Find("headline")?.Label ?? item.Find("hl1")?.Label,

            // Abstracts and captions are content items too. The story is the longest.
            [ArticleField.Text] = texts.Select(part => Text(part.Child("datacontent"))).MaxBy(text => text?.Length),
            [ArticleField.Published] = (item.Find("thisrevisioncreated") ?? item.Find("firstcreated"))?.Label,
            [ArticleField.Source] = item.Find("provider")?.Child("party")?["formalname"] ?? provider,
            [ArticleField.Language] = item.Find("language")?["formalname"] ?? item.Child("newscomponent")?.Inherited("xml:lang"),
        };
    }

    private static Element? InlineText(Element? content) => content?.Children.FirstOrDefault(part => part.Name == "inlinedata" && part["encoding"] is null);

    private static string? Text(Element? content) => content is null ? null : NitfDocument.Body(content) ?? HtmlText.Render(content);
}
