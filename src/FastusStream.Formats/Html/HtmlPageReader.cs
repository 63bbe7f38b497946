using FastusStream.Formats.Input;

namespace FastusStream.Formats.Html;

/// <summary>A whole input as one web page.</summary>
internal static class HtmlPageReader
{
    private static readonly string[] Tags = ["html", "head", "meta", "p", "div", "h1", "h2", "header", "main", "section", "span", "script", "style"];

    /// <summary>Whether the first two tags are a page's. XML has articles, titles and bodies too.</summary>
    public static bool StartsWith(IReadOnlyList<string> firstTags) => firstTags.Select(tag => tag.ToLowerInvariant()).ToList() switch
    {
        ["body" or "title", ..] => true,
        ["article", var second] => Tags.Contains(second),
        [var first, ..] => Tags.Contains(first),
        _ => false,
    };

    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        var html = new RecordBuffer();
        while (lines.MoveNext())
            html.AppendLine(lines);
        var place = context.At(1);
        yield return InputRecord.Parse(place, () => WebPage.Read(Utf8Input.Decode(html.Bytes), context.Address).BuildLeniently(place, context));
    }
}
