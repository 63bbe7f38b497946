using System.Text;
using CsCheck;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;

namespace FastusStream.Formats.Tests;

public class ReaderProperties
{
    private static readonly Gen<byte[]> Fragment = Gen.OneOf(
        Gen.Byte.Array[0, 3],
        Gen.OneOf("{", "}", "[", "]", ",", ":", "\"", "\\", "\n", "\r", " ", "\uFEFF", "1e999", "null", "\"text\":", "\"id\":", "\"published\":", "\"é.\"", "{\"text\":\"a\"}", "\nDEV-MUC3-0001\n")
            .Select(Encoding.UTF8.GetBytes));

    [Fact]
    public void Any_bytes_give_articles_or_errors() => ForAll(Fragment.Array[0, 24], fragments =>
    {
        var records = ArticleReader.Read(new MemoryStream([.. fragments.SelectMany(bytes => bytes)]), "news");

        Assert.All(records, record => Assert.True(record.Article is { Id.Length: > 0 } ^ record.Error is { Length: > 0 }));
    });

    [Fact]
    public void Lines_are_those_of_a_text_reader_whatever_the_buffer() => ForAll(Gen.Select(Gen.Char["ab\r\n"].Array[0, 30], Gen.Int[1, 8]), sample =>
    {
        var (text, expected) = (new string(sample.Item1), new StringReader(new string(sample.Item1)));
        var lines = new LineReader(new MemoryStream(Encoding.UTF8.GetBytes(text)), capacity: sample.Item2);
        lines.Keep();
        for (var i = 0; i < sample.Item2; i++)
            lines.MoveNext();
        lines.Rewind();

        while (lines.MoveNext())
            Assert.Equal(expected.ReadLine(), Encoding.UTF8.GetString(lines.Line));
        Assert.Null(expected.ReadLine());
    });

    [Fact]
    public void An_article_survives_being_written_and_read()
    {
        var text = Gen.OneOf("a", "é", "💥", "\"", "\\", "\n", "\0", "\u001b", "\u2028", "<").Array[0, 8].Select(parts => $"x{string.Concat(parts)}");
        var articles = Gen.Select(text, text, text, Gen.Int[-56, 56], Gen.Long[0, 1L << 41], (id, body, title, quarters, time) =>
            new Article(id, body) { Title = title, Published = DateTimeOffset.FromUnixTimeMilliseconds(time).ToOffset(TimeSpan.FromMinutes(quarters * 15)) });

        ForAll(articles, article =>
        {
            var copy = ArticleReader.ReadValue(JsonOutput.ToBytes(article, ArticleJson.Write), null);
            Assert.Equal((article, article.Published.Value.Offset), (copy, copy.Published.Value.Offset));
        });
    }

    /// <summary>One seeded generator gives the same samples in every run, which CsCheck's own loop does only for the first.</summary>
    private static void ForAll<T>(Gen<T> samples, Action<T> check)
    {
        var random = new PCG(1, 1992);
        for (var i = 0; i < 5000; i++)
            check(samples.Generate(random, null, out _));
    }
}
