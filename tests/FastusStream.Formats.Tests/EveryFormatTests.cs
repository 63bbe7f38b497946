using System.IO.Compression;
using System.Text;
using System.Text.Json;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Tests;

public class EveryFormatTests
{
    private static readonly Article First = new("urn:x:1", "A bomb wrecked a café, police said.\n\n\"It was José’s,\" said a guard at AT&T.")
    {
        Title = "Café bombed in São Paulo",
        Published = new(2026, 3, 14, 9, 0, 0, TimeSpan.FromHours(1)),
        Source = "Example Wire",
    };

    private static readonly Article Second = First with { Id = "urn:x:2", Text = "Rebels freed the mayor.", Title = "Mayor freed", Published = new(2026, 3, 25, 18, 30, 0, default) };

    private static readonly Encoding Windows = Utf8Input.Named("cp1252");

    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-8"] = Encoding.UTF8.GetBytes,
        ["UTF-8 with a mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16 under an old declaration"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16BE without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-8 declared as Latin-1"] = text => Encoding.UTF8.GetBytes(Declare(text, "ISO-8859-1")),
        ["UTF-8 declared as UTF-16"] = text => Encoding.UTF8.GetBytes(Declare(text, "UTF-16")),
        ["Windows-1252"] = text => Windows.GetBytes(text),
        ["Windows-1252 declared as Latin-1"] = text => Windows.GetBytes(Declare(text, "ISO-8859-1")),
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["blank lines around"] = text => Encoding.UTF8.GetBytes($"\n \n{text}\n\n"),
        ["gzip"] = text => Gzip(Encoding.UTF8.GetBytes(text)),
        ["gzip of UTF-16 in two members"] = text => [.. Gzip(Encoding.Unicode.GetBytes(text[..9])), .. Gzip(Encoding.Unicode.GetBytes(text[9..]))],
    };

    public static TheoryData<string> Files => [.. Reading.Samples.Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_sample_gives_the_same_articles_however_it_was_saved(string file)
    {
        var text = File.ReadAllText(Reading.Samples.Single(path => Path.GetFileName(path) == file));
        Article[] expected = file switch
        {
            "page.html" => [First with { Url = First.Id }],
            "story.txt" => [ArticleId.Complete(new("", First.Text), null)],
            _ => [First, Second],
        };

        Assert.All(Savings, saving =>
        {
            var articles = new Reading(saving.Value(text)).Articles;
            Assert.Equal(expected, articles);
            Assert.Equal(expected[0].Published?.Offset, articles[0].Published?.Offset);
        });
    }

    [Theory]
    [InlineData("windows-1252", "Peña’s café", true)]
    [InlineData("windows-1251", "Взрыв в городе", false)]
    [InlineData("windows-1250", "Wybuch w Łodzi", null)] // Ł is £ in Windows-1252, so only the warning shows it.
    [InlineData("windows-1250", "Zginął", false)]
    [InlineData("macintosh", "café", false)]
    [InlineData("shift_jis", "爆発", false)]
    public void An_unmarked_code_page_is_read_with_a_warning_or_refused(string name, string text, bool? isRight)
    {
        var encoding = Utf8Input.Named(name);
        var guessed = new Reading(encoding.GetBytes(text));

        Assert.Contains("--encoding", Assert.Single(isRight == false ? guessed.Errors : [.. guessed.Warnings]));
        Assert.Equal(isRight == true, guessed.Texts.Contains(text));
        Assert.Equal([text], new Reading(encoding.GetBytes(text), new() { Encoding = encoding }).Texts);
        Assert.Equal([text], new Reading(encoding.GetBytes($"<?xml version='1.0' encoding='{name}'?><doc><text>{text}</text></doc>")).Texts);
        Assert.Equal([text], new Reading(encoding.GetBytes($"<html><meta http-equiv=content-type content='text/html; charset={name}'><p>{text}")).Texts);
    }

    [Fact]
    public void Gzip_that_was_cut_short_gives_its_whole_records_and_an_error()
    {
        var packed = Gzip(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 5000).Select(number => $"{{\"text\": \"{number}\"}}\n"))));

        var reading = new Reading(packed[..(packed.Length / 2)]);

        Assert.Equal(["news: the gzip data is damaged or cut short"], reading.Errors);
        Assert.InRange(reading.Texts.Length, 1000, 4000);
    }

    [Fact]
    public void A_Kafka_value_may_be_packed_markup_but_not_without_bound()
    {
        Assert.Equal(new Article("key", "Words."), ArticleReader.ReadValue(Gzip("<nitf><body.content><p>Words.</p></body.content></nitf>"u8.ToArray()), "key"));
        var bomb = Gzip(Encoding.UTF8.GetBytes(new string('\n', InputLimits.RecordBytes + 1)));
        Assert.Contains("unpacks to more than", Assert.Throws<InvalidDataException>(() => ArticleReader.ReadValue(bomb, null)).Message);
    }

    [Theory]
    [InlineData("PK\u0003\u0004", "zip archive")]
    [InlineData("[\"One story.\", \"Another.\"]", "must be a JSON object")]
    [InlineData("[\n\"One story.\"\n]", "must be a JSON object")]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><rss/>", "\"klingon\" is unknown")]
    [InlineData("<?xml version='1.0'?><svg></svg>", "whose root is <svg>")]
    public void What_is_not_news_is_named(string content, string reason) => Assert.Contains(reason, Assert.Single(new Reading(content).Errors));

    [Theory]
    [InlineData("<Acme Corp> said it bought a rival.")]
    [InlineData("[By a correspondent]\nGunmen fired.")]
    [InlineData("Story, as told to us\nGunmen fired, twice.\nNo one died, police said.")]
    [InlineData("Title, text, and all else was lost in the fire.\nNo one died.")]
    [InlineData("Lima, Peru\nGunmen fired, twice\nNo one died, police said")]
    [InlineData("Summary\n\nGunmen fired.")]
    public void Prose_is_not_taken_for_another_format(string text) => Assert.Equal([text], new Reading(text).Texts);

    [Theory]
    [InlineData("[", "{\"text\":\"é TEXT\"},", "]")]
    [InlineData("<rss><channel>", "<item><description><![CDATA[é TEXT]]></description></item>", "</channel></rss>")]
    public void An_archive_on_one_line_may_be_larger_than_any_record(string head, string item, string tail)
    {
        var text = $"é {string.Concat(Enumerable.Repeat("💥x", 199))}";
        var count = (InputLimits.RecordBytes / 1000) + 100;

        var reading = new Reading(head + string.Concat(Enumerable.Repeat(item.Replace("é TEXT", text), count)) + tail);

        Assert.Equal(count, reading.Articles.Count(article => article.Text == text));
    }

    [CorpusFact]
    public void Real_feeds_and_agency_files_are_read()
    {
        var folder = Path.Combine(Repository.Shared, "corpora/wire");
        Assert.All(File.ReadLines(Path.Combine(folder, "expected.jsonl")), line =>
        {
            var expected = JsonSerializer.Deserialize<Expectation>(line, JsonSerializerOptions.Web);
            var reading = new Reading(File.ReadAllBytes(Path.Combine(folder, expected.File)));
            var first = reading.Articles[0];

            Assert.Empty(reading.Warnings);
            Assert.Equal((expected.Articles ?? 1, expected.Title ?? first.Title), (reading.Articles.Length, first.Title));
            Assert.StartsWith(expected.Published ?? "", $"{first.Published?.UtcDateTime:s}");
            Assert.Contains(expected.TextHas ?? "", first.Text);
        });
    }

    [CorpusFact]
    public void The_Reuters_archive_is_read_with_its_dates()
    {
        var articles = new InputFiles([Path.Combine(Repository.Shared, "corpora/reuters21578")]).Read().Select(record => record.Article).ToList();

        Assert.Equal(6000, articles.DistinctBy(article => article.Id).Count(article => article.Published?.Year == 1987));
        Assert.DoesNotContain(articles, article => article.Text.Any(character => character < '\t') || (article.Title is null && article.Text == ""));
    }

    private static string Declare(string text, string encoding) => text.Replace("\"utf-8\"", $"\"{encoding}\"", StringComparison.OrdinalIgnoreCase);

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private sealed record Expectation(string File, int? Articles, string? Title, string? Published, string? TextHas);
}
