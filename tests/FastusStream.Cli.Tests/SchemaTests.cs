using System.Text;
using System.Text.Json;
using static FastusStream.Cli.Tests.Schemas;

namespace FastusStream.Cli.Tests;

public class SchemaTests
{
    [Fact]
    public async Task Articles_and_results_fit_their_schemas()
    {
        string[] input = [Scratch.SampleNews, Path.Combine(Repository.Root, "tests/FastusStream.Formats.Tests/Samples"), "-"];
        const string foreign = """{"title": "Ein Anschlag", "language": "de"}""";

        var articles = await ChildProcess.RunAsync(["read", .. input], foreign);
        var results = await ChildProcess.RunAsync(["extract", "--pack", "violence", "--pack", "muc4", .. input], foreign);

        Assert.All(articles.Output, line => Assert.Empty(Faults(Article, line)));
        Assert.All(results.Output, line => Assert.Empty(Faults(Result, line)));
        Assert.NotEmpty(Faults(Article, articles.Output[0].Replace("\"published\":\"", "\"published\":\"x")));
        Assert.NotEmpty(Faults(Result, results.Output[0].Replace("\"zone\"", "\"place\"")));
        Assert.Contains("\"skipped\"", results.Output[^1]);
    }

    [CorpusFact]
    public async Task Results_for_real_news_fit_the_schema()
    {
        var results = await ChildProcess.RunAsync(["extract", "--pack", "violence", "--pack", "muc4", Path.Combine(Repository.Shared, "corpora/violence/gvdb.articles.jsonl")]);

        Assert.Equal(400, results.Output.Length);
        Assert.All(results.Output, line => Assert.Empty(Faults(Result, line)));
    }

    [Fact]
    public async Task Dead_letters_fit_their_schema()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync(TestKafka.Record(null, "{broken"), TestKafka.Record("long", $"{{{new string('x', 5000)}"));
        using var worker = ChildProcess.Fastus(["run", "--kafka", "message.max.bytes=2000", .. kafka.Options]);

        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters, atLeast: 2);

        Assert.Equal([null, "true"], letters.Select(letter => letter.Header("truncated")));
        Assert.All(letters.Select(letter => letter.Message), letter => Assert.Empty(Faults(DeadLetter, JsonSerializer.Serialize(new
        {
            key = letter.Key,
            value = letter.Value,
            headers = letter.Headers.ToDictionary(header => header.Key, header => Encoding.UTF8.GetString(header.GetValueBytes())),
        }))));
    }
}
