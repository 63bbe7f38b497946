using System.Security;
using System.Text;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Formats.Output;

namespace FastusStream.Benchmarks.Growth;

/// <summary>Files of many articles, and their way from bytes to results.</summary>
internal static class Archives
{
    public static (string Shape, Func<IEnumerable<Article>, string> Text, string Output)[] Shapes { get; } =
    [
        ("JSON Lines to JSON Lines", articles => string.Join('\n', articles.Select(Json)), "jsonl"),
        ("a one-line array to CSV", articles => $"[{string.Join(',', articles.Select(Json))}]", "csv"),
        ("XML to HTML", articles => $"<?xml version='1.0'?><all>{string.Concat(articles.Select(each => $"<article><id>{each.Id}</id><text>{SecurityElement.Escape(each.Text)}</text></article>"))}</all>", "html"),
    ];

    public static void Extract(Extractor extractor, byte[] archive, string output)
    {
        var writer = ResultFormats.ByName[output](Stream.Null, extractor.Domains);
        foreach (var record in ArticleReader.Read(new MemoryStream(archive), "archive"))
            writer.Write(extractor.Extract(record.Article ?? throw new InvalidDataException(record.Error)));
        writer.Finish();
    }

    private static string Json(Article article) => Encoding.UTF8.GetString(JsonOutput.ToBytes(article, ArticleJson.Write));
}
