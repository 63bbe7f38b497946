using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

public class ArticleReaderTests
{
    private const string Lines = "{\"id\": \"a\", \"text\": \"Café one\"}\n{\"id\": \"b\", \"text\": \"Two 💥\"}\n";
    private const string Array = "[\n  {\n    \"id\": \"a\",\n    \"text\": \"Café one\"\n  },\n  {\"id\": \"b\", \"x\": {\"y\": \"}\\\"\"}, \"text\": \"Two 💥\"}\n]\n";
    private const string Muc = "\nDEV-MUC3-0001  (SOME SITE)\n\n   LIMA, 3 JAN 90 -- [TEXT] CAFÉ\nONE.\n\nTST1-MUC3-0002\nTWO.\n";
    private const string Plain = "[TEXT] Café one\n\nand two.\n";

    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-8"] = Encoding.UTF8.GetBytes,
        ["UTF-8 with a mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16LE"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16BE"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16LE without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16BE without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["no last newline"] = text => Encoding.UTF8.GetBytes(text.TrimEnd()),
        ["blank lines around"] = text => Encoding.UTF8.GetBytes($"\n  \n{text}\n\n"),
    };

    public static TheoryData<string> Ways => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(Ways))]
    public void Every_format_reads_the_same_however_it_was_saved(string way)
    {
        Article[] json = [new("a", "Café one"), new("b", "Two 💥")];

        Assert.Equal(json, Articles(Savings[way](Lines)));
        Assert.Equal(json, Articles(Savings[way](Array)));
        Assert.Equal([new("DEV-MUC3-0001", "LIMA, 3 JAN 90 -- [TEXT] CAFÉ\nONE."), new("TST1-MUC3-0002", "TWO.")], Articles(Savings[way](Muc)));
        Assert.Equal("[TEXT] Café one\n\nand two.", Assert.Single(Articles(Savings[way](Plain))).Text);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_Kafka_value_may_be_in_any_format(string way)
    {
        Assert.Equal(new Article("key", "Café"), ArticleReader.ReadValue(Savings[way]("{\n\"text\": \"Café\"\n}"), "key"));
        Assert.Equal(new Article("key", "Café\none"), ArticleReader.ReadValue(Savings[way]("Café\none"), "key"));
        Assert.Equal(new Article("DEV-MUC3-0001", "ONE."), ArticleReader.ReadValue(Savings[way]("DEV-MUC3-0001\nONE."), "key"));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \n", "empty")]
    [InlineData("{broken", "not valid JSON")]
    [InlineData(" " + Lines, "more than one article")]
    [InlineData(Muc, "more than one article")]
    public void A_Kafka_value_that_is_not_one_article_is_refused(string value, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => ArticleReader.ReadValue(Encoding.UTF8.GetBytes(value), "key")).Message);

    [Theory]
    [InlineData("{\"text\": \"cut", "not valid JSON")]
    [InlineData("Exported news", "not valid JSON")]
    [InlineData("{\"text\": \"a\"} {\"text\": \"b\"}", "not valid JSON")]
    [InlineData("42", "must be a JSON object")]
    [InlineData("{\"story_line\": \"words\"}", "needs a \"text\" or a \"title\"")]
    [InlineData("{\"text\": \"\\ud83d\"}", "surrogate")]
    [InlineData("{\"text\": \"a\", \"published\": \"01/02/2026\"}", "\"01/02/2026\", which is not a clear date")]
    [InlineData("{\"text\": \"a\", \"schemaVersion\": 2}", "reads version 1")]
    public void A_bad_line_is_reported_with_its_place_and_the_rest_is_read(string line, string reason)
    {
        foreach (var (content, number) in ((string, int)[])[($"{line}\n{Lines}", 1), ($"\n{Lines}{line}\n", 4)])
        {
            var records = Read(Encoding.UTF8.GetBytes(content));

            var bad = Assert.Single(records, record => record.Error is not null);
            Assert.Equal($"news:{number}", bad.Place.ToString());
            Assert.Contains(reason, bad.Error);
            Assert.Equal(["a", "b"], records.Select(record => record.Article?.Id).OfType<string>());
        }
    }

    [Fact]
    public void An_oversized_line_is_skipped_with_its_size_and_the_limit()
    {
        var huge = $"{{\"text\": \"{new string('x', InputLimits.RecordBytes * 2)}\"}}";

        var records = Read(Encoding.UTF8.GetBytes($"{huge}\n{Lines}"));

        Assert.Equal($"the record has {huge.Length} bytes, and the limit is {InputLimits.RecordBytes}", records[0].Error);
        Assert.Equal([(1L, null), (2, "a"), (3, "b")], records.Select(record => (record.Place.Line, record.Article?.Id)));
    }

    [Theory]
    [InlineData("\"2026-03-10T09:00:00+01:00\"", "2026-03-10T09:00:00+01:00")]
    [InlineData("\"2026-03-10T23:30:00-0500\"", "2026-03-10T23:30:00-05:00")]
    [InlineData("\"2026-03-10T09:00:00.123456789Z\"", "2026-03-10T09:00:00.1234567Z")]
    [InlineData("\"2026-03-10 09:00\"", "2026-03-10T09:00:00Z")]
    [InlineData("\"2026-03-10\"", "2026-03-10T00:00:00Z")]
    [InlineData("\"Tue, 10 Mar 2026 09:00:00 GMT\"", "2026-03-10T09:00:00Z")]
    [InlineData("\"Tue, 10 Mar 2026 09:00:00 +0100\"", "2026-03-10T09:00:00+01:00")]
    [InlineData("\"March 10, 2026\"", "2026-03-10T00:00:00Z")]
    [InlineData("1773133200", "2026-03-10T09:00:00Z")]
    [InlineData("1773133200000", "2026-03-10T09:00:00Z")]
    public void A_time_keeps_its_own_offset(string written, string expected) =>
        Assert.Equal(expected, Json.Timestamp.Format(Value($"{{\"text\": \"a\", \"Published\": {written}}}").Published.Value));

    [Fact]
    public void A_missing_id_is_the_key_else_a_hash_of_the_content()
    {
        Assert.Equal("7", Value("{\"id\": 7, \"text\": \"a\"}", "key").Id);
        Assert.Equal("key", Value("{\"id\": null, \"text\": \"a\"}", "key").Id);
        Assert.Equal(Value("a").Id, Value("{\"text\": \"a\"}").Id);
        Assert.NotEqual(Value("{\"title\": \"a\"}").Id, Value("{\"text\": \"a\"}").Id);
        Assert.NotEqual(Value("{\"text\": \"a\", \"published\": \"2026-03-10\"}").Id, Value("{\"text\": \"a\"}").Id);
    }

    [Fact]
    public void A_folder_is_read_in_order_of_name_without_its_hidden_files()
    {
        var folder = Directory.CreateTempSubdirectory();
        folder.CreateSubdirectory("b");
        foreach (var name in (string[])["c.txt", "a.txt", "b/inner.txt", ".hidden"])
            File.WriteAllText(Path.Combine(folder.FullName, name), name);
        File.SetAttributes(Path.Combine(folder.FullName, ".hidden"), FileAttributes.Hidden);

        var records = new InputFiles([folder.FullName, Path.Combine(folder.FullName, "gone")]).Read().ToList();
        folder.Delete(recursive: true);

        Assert.Equal(["a.txt", "b/inner.txt", "c.txt", null], records.Select(record => record.Article?.Text));
        Assert.Contains("gone", records[^1].Error);
    }

    [CorpusFact]
    public void The_development_messages_are_all_read()
    {
        var records = new InputFiles([Path.Combine(Repository.Shared, "corpora/muc4/dev/texts")]).Read();

        Assert.Equal(Enumerable.Range(1, 1300).Select(number => $"DEV-MUC3-{number:0000}"), records.Select(record => record.Article?.Id));
    }

    private static Article Value(string value, string? key = null) => ArticleReader.ReadValue(Encoding.UTF8.GetBytes(value), key);

    private static List<InputRecord> Read(byte[] bytes) => [.. ArticleReader.Read(new MemoryStream(bytes), "news")];

    private static List<Article> Articles(byte[] bytes) => [.. Read(bytes).Select(record => record.Article ?? throw new InvalidDataException(record.Error))];
}
