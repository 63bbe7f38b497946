using FastusStream.Formats.Fields;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>The IPTC's News Industry Text Format.</summary>
internal static class NitfDocument
{
    public static ArticleDraft Read(Element nitf)
    {
        var head = nitf.Child("head");
        return new()
        {
            [ArticleField.Id] = head?.Find("doc-id")?["id-string"],
            [ArticleField.Title] = nitf.Find("hl1")?.Label ?? head?.Child("title")?.Label,
            [ArticleField.Text] = Body(nitf) ?? HtmlText.Render(nitf.Find("abstract")),
            [ArticleField.Published] = head?.Find("date.issue")?["norm"] ?? head?.Find("date.release")?["norm"]
                ?? head?.Find("pubdata")?["date.publication"] ?? nitf.Find("story.date")?["norm"],
            [ArticleField.Source] = head?.Find("doc.copyright")?["holder"] ?? nitf.Find("distributor")?.Label ?? head?.Find("pubdata")?["name"],
            [ArticleField.Url] = head?.Find("pubdata")?["ex-ref"],
            [ArticleField.Language] = nitf["baselang"] ?? nitf.Inherited("xml:lang"),
        };
    }

    /// <summary>The text of NITF, wherever it stands in the element. It may have several bodies.</summary>
    public static string? Body(Element holder) =>
        string.Join("\n\n", holder.Descendants.Where(element => element.Name == "body.content").Select(HtmlText.Render).OfType<string>()) is { Length: > 0 } text ? text : null;
}
