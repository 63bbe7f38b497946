using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Tests;

namespace FastusStream.Benchmarks;

/// <summary>The MUC-4 development messages or, without the corpora, copies of the demo's news.</summary>
internal static class News
{
    private const int SampleCopies = 500;

    public static Article[] Read() => Repository.HasCorpora
        ? Read(Path.Combine(Repository.Shared, "corpora/muc4/dev/texts"))
        : [.. Enumerable.Repeat(Read(Path.Combine(Repository.Root, "config/samples/news.jsonl")), SampleCopies).SelectMany(copy => copy)];

    private static Article[] Read(string path) => [.. new InputFiles([path]).Read().Select(record => record.Article)];
}
