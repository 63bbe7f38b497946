using System.Net;
using System.Text.Json.Nodes;

namespace FastusStream.Cli.Tests;

public class OperationsTests
{
    [UnixFact]
    public async Task A_worker_is_live_through_an_outage_and_says_so_once_without_its_secrets()
    {
        using var kafka = new TestKafka(embedded: true);
        kafka.Broker.SetDown(true);
        using var worker = new WorkerProcess(kafka, "--log-format", "json", "--log-level", "debug", "--kafka", "sasl.password=hunter2", "--kafka", "debug=conf");
        await worker.Process.SaysAsync("cannot be reached");

        Assert.Equal(HttpStatusCode.OK, (await worker.GetAsync("/health/live")).StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await worker.GetAsync("/health/ready")).StatusCode);
        var status = await ChildProcess.RunAsync(["status", "--url", await worker.UrlAsync()]);
        Assert.Contains(status.Output, line => line.Contains("cannot be reached"));

        kafka.Broker.SetDown(false);
        await Eventually.HoldsAsync(async () => (await worker.GetAsync("/health/ready")).IsSuccessStatusCode, "readiness");
        await worker.ReachesAsync("fastus_partitions", 1);
        Assert.Equal(0, await worker.Process.StopAsync());

        var log = worker.Process.Errors.Split('\n').Select(line => JsonNode.Parse(line)).ToList();
        Assert.Contains("cannot be reached", (string)Assert.Single(log, line => (string)line["level"] == "warning")["message"]);
        Assert.Equal(0, (int)Assert.Single(log, line => (string)line["event"] == "Stopped")["deadLetters"]);
        Assert.DoesNotContain("hunter2", worker.Process.Errors + string.Concat(status.Output));
    }

    [Fact]
    public async Task Metrics_count_the_work_and_show_the_lag_while_the_output_stalls()
    {
        using var kafka = new TestKafka(embedded: true);
        using var worker = new WorkerProcess(kafka);
        await kafka.SendAsync("Gunmen kidnapped two aid workers.", "Rain fell.", "{poison");
        await kafka.CaughtUpAsync();
        await kafka.StallAsync(kafka.Topics.Output);
        await kafka.SendAsync(Enumerable.Repeat("Rain fell.", 50));

        await worker.ReachesAsync("fastus_lag_records{partition=\"0\"}", 50);

        await worker.ReachesAsync("fastus_in_flight_records", 50);
        Assert.Equal(3, await worker.MetricAsync("fastus_articles_total"));
        Assert.Equal(1, await worker.MetricAsync("fastus_templates_total"));
        Assert.Equal(1, await worker.MetricAsync("fastus_dead_letters_total{stage=\"read\"}"));
        Assert.True(await worker.MetricAsync("fastus_stage_seconds_total{stage=\"phrase\"}") > 0);
        Assert.Contains("50 records behind", Assert.Single((await ChildProcess.RunAsync(["status", .. kafka.Options])).Output));
    }

    [Fact]
    public async Task An_article_past_the_engines_limit_is_refused_with_the_limit_and_its_own_size()
    {
        var run = await ChildProcess.RunAsync(["extract", "-"], new string('x', Engine.Limits.ArticleLength + 1));

        Assert.Equal(1, run.ExitCode);
        Assert.EndsWith(FormattableString.Invariant($"in preprocess: The article has {Engine.Limits.ArticleLength + 1:N0} characters, and the limit is {Engine.Limits.ArticleLength:N0}."), run.Errors);
    }
}
