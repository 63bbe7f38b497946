using System.Text.Json.Nodes;
using Confluent.Kafka;

namespace FastusStream.Cli.Tests;

public sealed class ReplayTests : IDisposable
{
    private const string Kidnapping = "Gunmen kidnapped two aid workers in Maiduguri.";

    private readonly TestKafka kafka = new(partitions: 4);
    private readonly string replayed;

    public ReplayTests()
    {
        replayed = kafka.CreateTopic("out-replay", 4);
        kafka.CreateTopic("dead-replay", 1);
    }

    [UnixFact]
    public async Task A_replay_equals_the_live_run_and_leaves_it_alone()
    {
        await kafka.SendAsync(Enumerable.Range(0, 1000).Select(number => TestKafka.Record($"{number}", Kidnapping)));
        await RunLiveAsync();
        await kafka.SendAsync("later");

        var run = await ReplayAsync();

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("The replay is complete. In this process, articles: 1001. Templates: 1000.", run.Errors);
        Assert.Equal(
            (await kafka.ReadAsync(kafka.Topics.Output)).Select(Chaos.Fingerprint).Order(),
            (await kafka.ReadAsync(replayed)).Where(result => result.Key() != "later").Select(Chaos.Fingerprint).Order());
        Assert.Equal(1, await kafka.LagAsync());
    }

    [Fact]
    public async Task Each_records_own_time_decides_even_out_of_order()
    {
        var yesterday = DateTime.UtcNow.Date.AddDays(-1);
        int[] hours = [5, 1, 3, 9, 2, 4, 1];
        await kafka.SendAsync(hours.Select(hour => new Message<byte[]?, byte[]?>
        {
            Key = "same partition"u8.ToArray(),
            Value = "News."u8.ToArray(),
            Timestamp = new Timestamp(new DateTimeOffset(yesterday.AddHours(hour))),
        }));

        var run = await ReplayAsync("--from", $"{yesterday:yyyy-MM-dd}T03:00:00Z", "--to", $"{yesterday:yyyy-MM-dd}T10:00:00+01:00");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["0", "2", "5"], (await kafka.ReadAsync(replayed)).Select(result => result.Header("source-offset")));
    }

    [Fact]
    public async Task Offsets_bound_a_replay_in_one_partition_or_in_all()
    {
        await kafka.SendAsync(Enumerable.Range(0, 200).Select(number => $"article {number}"));

        Assert.Equal(0, (await ReplayAsync("--from-offset", "10", "--from-offset", "2:11", "--to-offset", "12")).ExitCode);

        Assert.Equal(
            ["0:10", "0:11", "1:10", "1:11", "2:11", "3:10", "3:11"],
            (await kafka.ReadAsync(replayed)).Select(result => $"{result.Header("source-partition")}:{result.Header("source-offset")}").Order());
    }

    [UnixFact]
    public async Task An_interrupted_replay_is_finished_by_two_processes_without_repeats()
    {
        const int Count = 16_000;
        await kafka.SendAsync(Enumerable.Range(0, Count).Select(number => TestKafka.Record($"{number}", Kidnapping)));
        string[] protocol = ["--kafka", "group.protocol=consumer", "--workers", "1"];

        // Results wait a second to be sent, and only 1,024 may wait, so no machine is done before it is interrupted.
        string[] slowly = ["--kafka", "linger.ms=1000", "--kafka", "batch.size=1000000"];
        using (var first = new ChildProcess(ChildProcess.Tool[0], [ChildProcess.Tool[1], "replay", .. protocol, .. slowly], LiveSettings))
        {
            await Eventually.HoldsAsync(async () => await kafka.CountAsync(replayed) > 0, "the replay to start");
            Assert.Equal(1, await first.StopAsync());
            Assert.Contains("the same command resumes it", first.Errors);
        }

        var runs = await Task.WhenAll(ReplayAsync(protocol), ReplayAsync(protocol));

        Assert.All(runs, run => Assert.Contains("of them already", run.Errors));
        Assert.Equal((0, 0, Count), (runs[0].ExitCode, runs[1].ExitCode, await kafka.CountAsync(replayed)));
    }

    [UnixFact]
    public async Task Dead_letters_are_replayed_as_the_articles_that_they_stand_for()
    {
        await kafka.SendAsync(TestKafka.Record("key", "Fine."), TestKafka.Record("key", $$"""{"Meldung": "{{Kidnapping}}"}"""), TestKafka.Record("key", "{hopeless"));
        await RunLiveAsync();

        var run = await ReplayAsync("--dead-letters", "--field", "text=Meldung", "--output-topic", kafka.Topics.Output);

        var mended = (await kafka.ReadAsync(kafka.Topics.Output))[^1];
        Assert.Equal((1, kafka.Topics.Input, "1"), (run.ExitCode, mended.Header("source-topic"), mended.Header("source-offset")));
        Assert.Contains("kidnapping", mended.Value());
        Assert.Equal("2", Assert.Single(await kafka.ReadAsync($"{kafka.Topics.DeadLetters}-replay")).Header("source-offset"));
    }

    [UnixFact]
    public async Task A_diff_tells_what_a_new_rule_added()
    {
        using var scratch = new Scratch();
        await kafka.SendAsync(TestKafka.Record("greeting", "Two gunmen greeted a farmer."), TestKafka.Record("rain", "Rain fell."));
        await RunLiveAsync();
        var pack = Path.GetDirectoryName(scratch.Write("mine/pack.rules", "format 1\nimport violence\n" + DeployTests.Rule("Two men greeted a farmer.")));

        var run = await ReplayAsync("--pack", pack, "--diff", kafka.Topics.Output);

        var change = JsonNode.Parse(Assert.Single(run.Output));
        Assert.Equal(("greeting", "added", "attack"), ((string)change["articleId"], (string)change["change"], (string)change["after"]["type"]));
        Assert.Contains("Templates added: 1. Changed: 0. Removed: 0. Articles compared: 2.", run.Errors);
    }

    [Fact]
    public async Task A_replay_starts_at_its_own_start_whatever_reset_the_workers_have()
    {
        await kafka.SendAsync(Enumerable.Range(0, 20).Select(number => $"article {number}"));

        var run = await ReplayAsync("--kafka", "auto.offset.reset=latest");

        Assert.Equal((0, 20), (run.ExitCode, await kafka.CountAsync(replayed)));
    }

    [UnixFact]
    public async Task A_diff_leaves_out_what_other_replays_wrote_to_the_same_topic()
    {
        var archive = kafka.CreateTopic("archive", 1);
        await kafka.SendToAsync(archive, TestKafka.Record("archived", Kidnapping));
        var yesterday = TestKafka.Record("yesterday", Kidnapping);
        yesterday.Timestamp = new Timestamp(DateTimeOffset.UtcNow.AddDays(-1));
        await kafka.SendAsync(yesterday, TestKafka.Record("yesterday", "Rain fell."));
        Assert.Equal(0, (await ReplayAsync("--input-topic", archive)).ExitCode);
        Assert.Equal(0, (await ReplayAsync()).ExitCode);
        await kafka.SendAsync(TestKafka.Record("today", Kidnapping));

        var run = await ReplayAsync("--from", $"{DateTime.UtcNow.AddHours(-1):s}Z", "--diff", kafka.Topics.Output);

        Assert.Equal("today", (string)JsonNode.Parse(Assert.Single(run.Output))["articleId"]);
        Assert.Contains("Without an earlier result: 2.", run.Errors);
    }

    [UnixFact]
    public async Task A_diff_pairs_templates_across_a_pack_with_another_name()
    {
        using var scratch = new Scratch();
        await kafka.SendAsync(Kidnapping, "Rebels bombed a bridge.");
        await RunLiveAsync();
        var pack = Path.GetDirectoryName(scratch.Write("mine/pack.rules", "format 1\nimport violence\n"));

        var run = await ReplayAsync("--pack", pack, "--diff", kafka.Topics.Output);

        Assert.Contains("Templates added: 0. Changed: 0. Removed: 0. Articles compared: 2.", run.Errors);
    }

    public void Dispose() => kafka.Dispose();

    /// <summary>The workers' own settings, which a replay may share without touching their topics or offsets.</summary>
    private Dictionary<string, string> LiveSettings => kafka.Options.Chunk(2).ToDictionary(pair => $"FASTUS_{pair[0][2..].Replace('-', '_').ToUpperInvariant()}", pair => pair[1]);

    private Task<Outcome> ReplayAsync(params string[] options) => ChildProcess.RunAsync(["replay", .. options], variables: LiveSettings);

    private async Task RunLiveAsync()
    {
        using var worker = new WorkerProcess(kafka);
        await kafka.CaughtUpAsync();
        await worker.Process.StopAsync();
    }
}
