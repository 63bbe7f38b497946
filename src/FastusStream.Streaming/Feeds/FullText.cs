using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Streaming.Feeds;

/// <summary>Gives an item the text of the page that it links to.</summary>
internal static class FullText
{
    /// <summary>The item's own text stays if it is the longer, as when the page asks for a subscription.</summary>
    /// <exception cref="FetchException">The page cannot be had or read.</exception>
    public static async Task<Article> FetchAsync(Article item, WebFetcher web, CancellationToken stop)
    {
        if (!Uri.TryCreate(item.Url, UriKind.Absolute, out var link))
            return item;
        var page = await web.GetPageAsync(link, stop);
        if (page.MediaType is not (null or "text/html" or "application/xhtml+xml"))
            throw new FetchException("it is not a web page");

        var context = new ReadContext("page", new() { Warn = (_, _) => { } }) { Address = page.Address, ServedAs = page.Encoding, SizeLimit = InputLimits.RecordBytes };
        var (_, article, error) = ArticleReader.Read(new MemoryStream(page.Body), context).FirstOrDefault();
        return article is null ? throw new FetchException(error ?? "it is empty")
            : article.Text.Length > item.Text.Length ? item with { Text = article.Text }
            : item;
    }
}
