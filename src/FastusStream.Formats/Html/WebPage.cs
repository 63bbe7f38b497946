using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Html;

/// <summary>Takes the article out of a page, with SmartReader's port of Mozilla's Readability. It fetches nothing.</summary>
internal static partial class WebPage
{
    private const string Furniture = "script, style, svg, nav, aside, footer, form:not(:has(p)), button, figcaption, [role=navigation], [role=banner], [role=contentinfo], [hidden]";

    // Elements whose end tags HTML leaves out, or lets authors leave out.
    private static readonly HashSet<string> MayStayOpen =
        [.. "area base br col embed hr img input link meta param source track wbr p li dt dd tr td th option optgroup thead tbody tfoot colgroup".Split(' ')];

    /// <exception cref="InvalidDataException">The page is too complex to read.</exception>
    public static ArticleDraft Read(string html, Uri? address)
    {
        using var page = Parse(html);
        string? First(string selector, string attribute) =>
            page.QuerySelectorAll(selector).Select(element => TextBuilder.OneLine(element.GetAttribute(attribute))).FirstOrDefault(value => value is not null);
        string? Meta(params string[] names) =>
            names.Select(name => First($"meta[property='{name}' i], meta[name='{name}' i], meta[itemprop='{name}' i]", "content")).FirstOrDefault(value => value is not null);

        // SmartReader turns a date into the machine's zone, so the page's own words are read here.
        var linkedData = string.Concat(page.QuerySelectorAll("script[type='application/ld+json']").Select(script => script.TextContent));
        var published = Meta("article:published_time", "datePublished") ?? (DatePublished().Match(linkedData) is { Success: true } match ? match.Groups[1].Value : null)
            ?? Meta("pubdate", "publishdate", "date", "dc.date", "dc.date.issued", "dcterms.issued")
            ?? First("article time[datetime], time[pubdate]", "datetime") ?? First("time", "datetime");
        var url = Feed.Resolve(address?.AbsoluteUri, First("link[rel=canonical i]", "href") ?? Meta("og:url"));
        var draft = new ArticleDraft
        {
            [ArticleField.Id] = url,
            [ArticleField.Url] = url,
            [ArticleField.Published] = published,
            [ArticleField.Source] = Meta("og:site_name"),
            [ArticleField.Language] = TextBuilder.OneLine(page.DocumentElement.GetAttribute("lang")),
        };

        foreach (var element in page.QuerySelectorAll(Furniture))
            element.Remove();
        var heading = TextBuilder.OneLine((page.QuerySelector("article h1") ?? page.QuerySelector("h1"))?.TextContent);
        var named = Meta("og:title") ?? TextBuilder.OneLine(page.Title);
        if (draft[ArticleField.Source] is { } site && named?.Length > site.Length && named.EndsWith(site, StringComparison.Ordinal) && named[..^site.Length] is [_, .., ' ', not ' ', ' '] bare)
            named = bare[..^3];
        var title = heading is not null && (named is null || named.Contains(heading, StringComparison.OrdinalIgnoreCase)) ? heading : named;

        var text = HtmlText.Render(Content(page));
        draft[ArticleField.Title] = title;
        draft[ArticleField.Text] = text.Split("\n\n", 2) is [var first, var rest] && (first == title || first == heading) ? rest : text;
        return draft;
    }

    private static string Content(IHtmlDocument page)
    {
        var main = (page.QuerySelector("main") ?? page.Body)?.OuterHtml ?? "";
        if (page.All.Length > InputLimits.ReadabilityElements)
            return main;
        using var reader = new SmartReader.Reader("https://page.invalid/", page);
        return reader.GetArticle() is { Completed: true, Content: { Length: > 0 } article } ? article : main;
    }

    /// <summary>The parser takes quadratic time on deep nesting and SmartReader recurses, so both are spared it.</summary>
    private static IHtmlDocument Parse(string html)
    {
        List<string> open = [];
        var count = 0;
        foreach (var tag in new MarkupTokenizer(html).Read())
        {
            if (tag.Kind == MarkupKind.Open && ++count > InputLimits.PageElements)
                throw new InvalidDataException($"the page has more than the limit of {InputLimits.PageElements} elements");
            if (tag.Attributes?.Count == InputLimits.Attributes)
                throw new InvalidDataException($"an element has {InputLimits.Attributes} attributes or more, which is the limit");
            if (tag.Kind == MarkupKind.Open && !MayStayOpen.Contains(tag.Value))
                open.Add(tag.Value);
            else if (tag.Kind == MarkupKind.Close && open.LastIndexOf(tag.Value) is >= 0 and var index)
                open.RemoveRange(index, open.Count - index);
            RequireShallow(open.Count);
        }

        // The parser has its own ideas of what closes what.
        var page = new HtmlParser().ParseDocument(html);
        RequireShallow(page, 0);
        return page;
    }

    private static void RequireShallow(INode node, int depth)
    {
        RequireShallow(depth);
        foreach (var child in node.ChildNodes)
            RequireShallow(child, depth + 1);
    }

    private static void RequireShallow(int depth)
    {
        if (depth > InputLimits.Depth)
            throw new InvalidDataException($"elements nest deeper than the limit of {InputLimits.Depth}");
    }

    [GeneratedRegex("\"datePublished\"\\s*:\\s*\"([^\"]+)\"")]
    private static partial Regex DatePublished();
}
