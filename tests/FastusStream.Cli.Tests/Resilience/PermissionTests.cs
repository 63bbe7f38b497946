using System.Text.Json.Nodes;
using Confluent.Kafka;

namespace FastusStream.Cli.Tests.Resilience;

/// <summary>An account with few rights. The tool reaches the broker through a proxy that refuses as Kafka's authorizer does.</summary>
public sealed class PermissionTests : IDisposable
{
    private readonly TestKafka kafka = new(embedded: true);
    private readonly Scratch scratch = new();
    private readonly AuthorizerProxy proxy;

    public PermissionTests() => proxy = new AuthorizerProxy(kafka.Broker)
    {
        AllowsGroup = group => group == Group || group.StartsWith($"{Group}-replay-", StringComparison.Ordinal),
    };

    private string Group => kafka.Settings.Group;

    /// <summary>Without the topics of results, so that a replay has its own.</summary>
    private string[] ReplayOptions =>
        ["--bootstrap-servers", proxy.Address, "--group", Group, "--input-topic", kafka.Topics.Input, "--packs-topic", kafka.PacksTopic];

    private string[] Options => [.. ReplayOptions, "--output-topic", kafka.Topics.Output, "--dead-letter-topic", kafka.Topics.DeadLetters];

    [UnixFact]
    public async Task Deployments_and_the_feeds_memory_are_read_with_no_other_group()
    {
        using var web = new TestWebServer();
        await DeployAsync();
        foreach (var count in (int[])[1, 2])
        {
            web.Serve("/feed", TestWebServer.Rss(Enumerable.Range(1, count).Select(number => ($"{number}", "Rain fell."))));
            using var worker = new WorkerProcess([.. Options, "--feed", web["/feed"].AbsoluteUri]);
            await kafka.ReadAsync(kafka.Topics.Output, atLeast: count);
            await kafka.ReadAsync($"{kafka.Topics.Input}-seen", atLeast: count);
            Assert.Equal(0, await worker.Process.StopAsync());
        }

        Assert.Equal(0, (await ReplayAsync()).ExitCode);

        Assert.Equal(["mine", "mine"], await PacksOfAsync(kafka.Topics.Output));
        Assert.Equal(["mine", "mine"], await PacksOfAsync("templates-replay"));
        Assert.All(proxy.Groups.Keys, group => Assert.True(proxy.AllowsGroup(group), group));
    }

    [UnixFact]
    public async Task A_watched_folder_needs_no_group_at_all()
    {
        proxy.AllowsGroup = _ => false;
        await kafka.SendToAsync(kafka.CreateTopic("in-seen", 1), TestKafka.Record("another source", "{}"));
        scratch.Write("story.txt", "Rain fell.");

        using var watch = ChildProcess.Fastus(["publish", "--watch", scratch.Folder, "--settle-seconds", "1", .. Options[..6]]);

        await watch.SaysAsync("Published 1 article");
        Assert.DoesNotContain("cannot be read", watch.Errors);
    }

    [UnixFact]
    public async Task Nothing_runs_with_other_packs_while_the_deployed_ones_may_not_be_read()
    {
        var lacking = $"lacks the right Read on the topic {kafka.PacksTopic}";
        await DeployAsync();
        await kafka.SendAsync("Rain fell.");
        proxy.AllowsReading = topic => topic != kafka.PacksTopic;

        var replay = await ReplayAsync();
        Assert.Equal(1, replay.ExitCode);
        Assert.Contains(lacking, replay.Errors);

        using var worker = new WorkerProcess(Options);
        await worker.IsNotReadyAsync(lacking);
        Assert.Equal(0, await kafka.CountAsync(kafka.Topics.Output));
        proxy.AllowsReading = _ => true;
        await kafka.CaughtUpAsync();

        // The same holds for a deployment that comes while it runs.
        proxy.AllowsReading = topic => topic != kafka.PacksTopic;
        await DeployAsync("newer");
        await worker.IsNotReadyAsync(lacking);
        await Task.Delay(TimeSpan.FromSeconds(1));
        await kafka.SendAsync("Snow fell.");
        await worker.ReachesAsync("fastus_lag_records{partition=\"0\"}", 1);
        proxy.AllowsReading = _ => true;
        await kafka.CaughtUpAsync();

        Assert.Equal(["mine", "newer"], await PacksOfAsync(kafka.Topics.Output));
    }

    [UnixFact]
    public async Task A_worker_with_no_right_on_the_packs_topic_runs_only_if_told_to_use_its_own()
    {
        kafka.Broker.SetTopicError(kafka.PacksTopic, ErrorCode.TopicAuthorizationFailed);
        await kafka.SendAsync("Rain fell.");
        using (var waiting = new WorkerProcess(Options))
            await waiting.IsNotReadyAsync($"Describe on the topic {kafka.PacksTopic}. To run the packs of --pack");

        using var worker = new WorkerProcess([.. Options, "--own-packs"]);

        await kafka.CaughtUpAsync();
        Assert.Equal(["violence"], await PacksOfAsync(kafka.Topics.Output));
    }

    [UnixFact]
    public async Task A_replay_does_not_pass_over_a_deployment_that_it_cannot_run()
    {
        await kafka.SendToAsync(kafka.PacksTopic, TestKafka.Record(Group, "not a bundle"));

        var replay = await ReplayAsync();

        Assert.Equal(1, replay.ExitCode);
        Assert.Contains("Nothing was replayed", replay.Errors);
    }

    [UnixFact]
    public async Task A_command_that_is_refused_ends_and_names_the_right()
    {
        await kafka.SendAsync("Rain fell.");
        proxy.AllowsReading = topic => topic != kafka.Topics.Input;
        AssertRefused($"Read on the topic {kafka.Topics.Input}", await ReplayAsync());

        proxy.AllowsReading = _ => true;
        proxy.AllowsGroup = _ => false;
        AssertRefused($"Describe on the group {Group}-replay-", await ReplayAsync());
        AssertRefused($"Describe on the group {Group}", await ChildProcess.RunAsync(["status", .. Options[..6]]));

        proxy.AllowsGroup = _ => true;
        kafka.Broker.FailWrites([.. Enumerable.Repeat(ErrorCode.TopicAuthorizationFailed, 1000)]);
        AssertRefused("Write on the topic templates-replay", await ReplayAsync("--name", "written"));
        AssertRefused($"Write on the topic {kafka.Topics.Input}", await ChildProcess.RunAsync(["publish", .. Options[..6], "-"], "News."));

        static void AssertRefused(string right, Outcome outcome)
        {
            Assert.Contains($"the account lacks the right {right}", outcome.Errors);
            Assert.Equal(1, outcome.ExitCode);
        }
    }

    [UnixFact]
    public async Task A_worker_is_not_ready_while_it_is_refused_and_is_ready_again_without_a_record()
    {
        proxy.AllowsGroup = _ => false;
        using var worker = new WorkerProcess([.. Options, "--kafka", "group.protocol=classic"]);
        await worker.IsNotReadyAsync($"lacks the right Read on the group {Group}");
        proxy.AllowsGroup = _ => true;
        await worker.ReachesAsync("fastus_partitions", 1);
        await worker.IsReadyAsync();

        proxy.AllowsReading = _ => false;
        await worker.IsNotReadyAsync($"lacks the right Read on the topic {kafka.Topics.Input}");
        await Task.Delay(TimeSpan.FromSeconds(8));
        Assert.False((await worker.GetAsync("/health/ready")).IsSuccessStatusCode);
        proxy.AllowsReading = _ => true;

        await worker.IsReadyAsync();
    }

    [UnixFact]
    public async Task A_consumer_error_that_has_passed_leaves_an_idle_worker_ready()
    {
        using var worker = new WorkerProcess(Options);
        await worker.ReachesAsync("fastus_partitions", 1);
        proxy.AllowsReading = _ => false;
        await worker.IsNotReadyAsync(kafka.Topics.Input);

        proxy.AllowsReading = _ => true;

        await worker.IsReadyAsync();
        Assert.Contains("Reading works again", worker.Process.Errors);
    }

    [UnixFact]
    public async Task A_worker_whose_feeds_are_refused_is_not_ready()
    {
        using var web = new TestWebServer();
        web.Serve("/feed", TestWebServer.Rss(("a", "Rain fell.")));
        var seen = kafka.CreateTopic("in-seen", 1);
        await kafka.SendToAsync(seen, TestKafka.Record("another source", "{}"));
        proxy.AllowsReading = topic => topic != seen;
        using var worker = new WorkerProcess([.. Options, "--feed", web["/feed"].AbsoluteUri]);

        await worker.IsNotReadyAsync($"lacks the right Read on the topic {seen}");
        proxy.AllowsReading = _ => true;

        await kafka.ReadAsync(kafka.Topics.Output, atLeast: 1);
        await worker.IsReadyAsync();
    }

    public void Dispose()
    {
        proxy.Dispose();
        scratch.Dispose();
        kafka.Dispose();
    }

    private Task<Outcome> ReplayAsync(params string[] options) => ChildProcess.RunAsync(["replay", .. ReplayOptions, .. options]);

    private async Task DeployAsync(string name = "mine")
    {
        var pack = Path.GetDirectoryName(scratch.Write($"{name}/pack.rules", "format 1\nimport violence\n"));
        var run = await ChildProcess.RunAsync(["deploy", pack, .. Options[..4], "--packs-topic", kafka.PacksTopic]);
        Assert.Equal(0, run.ExitCode);
    }

    private async Task<IEnumerable<string>> PacksOfAsync(string topic) =>
        (await kafka.ReadAsync(topic)).Select(result => JsonNode.Parse(result.Value())["packs"].AsObject().Single().Key);
}
