using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Tests;

public class KafkaCommandTests
{
    [UnixFact(corpora: true, program: "kcat")]
    public async Task The_development_messages_give_the_same_records_through_Kafka_as_from_files()
    {
        var texts = Path.Combine(Repository.Shared, "corpora", "muc4", "dev", "texts");
        var articles = await ChildProcess.RunAsync(["read", texts]);
        var expected = await ChildProcess.RunAsync(["extract", texts]);
        using var broker = ChildProcess.Fastus("broker", "--port", "0");
        var address = await broker.SaysAsync(@"Listening on ([\d.:]+),");
        using var worker = ChildProcess.Fastus("run", "--bootstrap-servers", address);

        var sent = await ChildProcess.RunAsync("kcat", ["-P", "-b", address, "-t", "articles"], string.Join('\n', articles.Output));
        var results = await ChildProcess.RunAsync("kcat", ["-C", "-b", address, "-t", "templates", "-o", "beginning", "-c", "1300", "-q"]);

        Assert.Equal((0, 1300), (sent.ExitCode, expected.Output.Length));
        Assert.Equal(expected.Output.Order(StringComparer.Ordinal), results.Output.Order(StringComparer.Ordinal));
        Assert.Equal((0, 0), (await worker.StopAsync(), await broker.StopAsync()));
    }

    [UnixFact]
    public async Task SIGTERM_drains_and_commits()
    {
        using var kafka = new TestKafka(partitions: 4);
        using var worker = ChildProcess.Fastus(["run", .. kafka.Options]);
        var news = string.Concat(Enumerable.Range(0, 20_000).Select(number => $"{{\"id\": {number}, \"text\": \"Rebels attacked a village.\"}}\n"));
        var publish = ChildProcess.RunAsync(["publish", "-", .. kafka.Options], news);
        await Eventually.HoldsAsync(async () => await kafka.CountAsync(kafka.Topics.Output) > 0, "the first result");

        Assert.Equal(0, await worker.StopAsync());

        Assert.Contains("Published 20,000 articles", (await publish).Errors);
        Assert.Equal(20_000 - await kafka.LagAsync(), await kafka.CountAsync(kafka.Topics.Output));
    }

    [Fact]
    public void A_signal_that_comes_twice_at_once_is_one_request_to_stop()
    {
        using var signal = new StopSignal();
        var clock = new TestClock();

        Assert.Equal((true, true, true), (signal.Request(clock), signal.Request(clock), signal.Token.IsCancellationRequested));
        clock.Seconds++;
        Assert.False(signal.Request(clock));
    }

    [Fact]
    public async Task Publish_reports_an_article_that_does_not_fit_and_sends_the_rest()
    {
        using var kafka = new TestKafka();

        var run = await ChildProcess.RunAsync(
            ["publish", "-", "--kafka", "message.max.bytes=1000", .. kafka.Options], $"{{\"text\": \"{new string('x', 2000)}\"}}\n{{\"id\": \"small\", \"text\": \"x\"}}");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("(standard input):1: the record has", run.Errors);
        Assert.Equal("small", Assert.Single(await kafka.ReadAsync(kafka.Topics.Input)).Key());
    }
}
