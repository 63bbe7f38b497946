using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

/// <summary>All that reading some bytes gave.</summary>
internal sealed class Reading
{
    public Reading(string text, ReadSettings? settings = null, string file = "news")
        : this(Encoding.UTF8.GetBytes(text), settings, file)
    {
    }

    public Reading(byte[] bytes, ReadSettings? settings = null, string file = "news") =>
        Records = [.. ArticleReader.Read(new MemoryStream(bytes), file, (settings ?? new()) with { Warn = (place, text) => Warnings.Add($"{place}: {text}") })];

    public List<InputRecord> Records { get; }

    public List<string> Warnings { get; } = [];

    public string[] Errors => [.. Records.Where(record => record.Error is not null).Select(record => $"{record.Place}: {record.Error}")];

    public string[] Texts => [.. Records.Select(record => record.Article?.Text).OfType<string>()];

    /// <summary>The articles of an input that has no error.</summary>
    public Article[] Articles => Errors is [var first, ..] ? throw new InvalidDataException(first) : [.. Records.Select(record => record.Article)];

    /// <summary>The same two invented reports, or the first alone, in every format.</summary>
    public static string[] Samples { get; } = [.. Directory.GetFiles(Path.Combine(Repository.Root, "tests/FastusStream.Formats.Tests/Samples")).Order(StringComparer.Ordinal)];
}
