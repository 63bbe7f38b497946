namespace FastusStream.Cli.Tests.Resilience;

/// <summary>Real processes, whose broker goes away.</summary>
public class OutageTests
{
    private const string Kidnapping = "Gunmen kidnapped two aid workers in Maiduguri.";

    /// <summary>Long enough for requests to time out.</summary>
    private static readonly TimeSpan Outage = TimeSpan.FromSeconds(7);

    [UnixFact]
    public async Task An_idle_worker_outlives_its_broker_twice_and_knows_its_lag_again()
    {
        var port = Ports.Unused();
        string[] servers = ["--bootstrap-servers", $"127.0.0.1:{port}"];
        using var worker = new WorkerProcess(servers);

        for (var start = 1; start <= 3; start++)
        {
            // Each is a new broker, whose topics are new too.
            using var broker = ChildProcess.Fastus("broker", "--port", $"{port}", "--partitions", "2");
            Assert.Equal(0, (await ChildProcess.RunAsync(["publish", .. servers, "-"], Kidnapping)).ExitCode);
            await worker.ReachesAsync("fastus_templates_total", start);
            await worker.IsReadyAsync();
            await worker.HasNoLagAsync();
            if (start == 3)
                Assert.Equal(0, await worker.Process.StopAsync());
            else
            {
                await broker.StopAsync();
                await worker.IsNotReadyAsync("cannot be reached");
            }
        }
    }

    [UnixFact]
    public async Task A_replay_across_two_outages_finishes_and_exits()
    {
        const int Count = 4000;
        using var kafka = new TestKafka(partitions: 2, embedded: true);
        var replayed = kafka.CreateTopic("replayed", 2);
        await kafka.SendAsync(Enumerable.Range(0, Count).Select(number => TestKafka.Record($"{number}", Kidnapping)));

        // Results wait a second to be sent, and only 1,024 may wait, so no machine is done before the outages.
        string[] slowly = ["--workers", "1", "--kafka", "linger.ms=1000", "--kafka", "batch.size=1000000"];
        using var replay = ChildProcess.Fastus(["replay", .. kafka.Options[..6], "--output-topic", replayed, .. slowly]);
        var done = 0L;
        for (var outage = 0; outage < 2; outage++)
        {
            await Eventually.HoldsAsync(async () => await kafka.CountAsync(replayed) > done, "the replay to be at work");
            done = await kafka.CountAsync(replayed);
            await kafka.OutageAsync(Outage);
        }

        Assert.True(await replay.ExitAsync() == 0, replay.Errors);
        Assert.Equal(Count, (await kafka.ReadAsync(replayed)).DistinctBy(RecordText.Key).Count());
    }
}
