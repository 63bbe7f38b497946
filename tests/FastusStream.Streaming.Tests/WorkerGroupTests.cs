using Akka.TestKit.Xunit2;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

/// <summary>Workers that join and leave while there is work in flight.</summary>
public class WorkerGroupTests() : TestKit(StreamSystem.Settings)
{
    private const string Classic = "session.timeout.ms=6000 heartbeat.interval.ms=500";

    private static FakeStages Slow => new() { OnStage = (stage, _) => Thread.Sleep(stage == "merge" ? 2 : 0) };

    [Theory]
    [InlineData("group.protocol=consumer")]
    [InlineData(Classic)]
    [InlineData(Classic + " partition.assignment.strategy=range")]
    public async Task Joining_and_leaving_under_load_loses_nothing(string protocol)
    {
        using var kafka = new TestKafka(partitions: 4);
        using var enough = new CancellationTokenSource();
        var sent = 0;
        var feeding = Task.Run(async () =>
        {
            for (; !enough.IsCancellationRequested; sent += 20)
                await Task.WhenAll(kafka.SendAsync(Enumerable.Range(sent, 20).Select(number => $"article {number}")), Task.Delay(20));
        });

        await using var first = new RunningWorker(Sys, kafka, protocol, stages: Slow);
        await first.HoldsAsync(4);
        await using var second = new RunningWorker(Sys, kafka, protocol, stages: Slow);
        await Eventually.HoldsAsync(() => second.Worker.Counters.Results > 0, "the second worker to take part");
        await first.StopAsync();
        await enough.CancelAsync();
        await feeding;
        await kafka.CaughtUpAsync();

        var results = await kafka.ReadAsync(kafka.Topics.Output);
        Assert.Equal(sent, results.DistinctBy(RecordText.Key).Count());
        Assert.Equal(sent, results.DistinctBy(RecordText.Value).Count());
        if (protocol == "group.protocol=consumer")
            Assert.Equal(sent, results.Count);
    }

    [Fact]
    public async Task A_stop_drains_and_commits_exactly_what_was_delivered()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync(Enumerable.Range(0, 5000).Select(number => $"article {number}"));
        await using var worker = new RunningWorker(Sys, kafka, change: usual => usual with { MaxInFlight = 300 }, stages: Slow);
        await Eventually.HoldsAsync(() => !worker.Stages.Merged.IsEmpty, "work to start");

        Assert.True(await worker.StopAsync());

        Assert.Equal(worker.Stages.Merged.Count, await kafka.CountAsync(kafka.Topics.Output));
        Assert.Equal(5000 - worker.Stages.Merged.Count, await kafka.LagAsync());
    }

    [Fact]
    public async Task Records_left_over_from_a_revoked_partition_are_dropped()
    {
        using var kafka = new TestKafka(partitions: 2);
        using var gate = new ManualResetEventSlim();
        await kafka.SendAsync(Enumerable.Range(0, 200).Select(number => $"article {number}"));
        var stuck = new FakeStages { OnStage = (_, _) => gate.Wait(Eventually.Patience) };
        await using var first = new RunningWorker(Sys, kafka, "group.protocol=consumer", usual => usual with { DrainTimeout = TimeSpan.FromMilliseconds(300) }, stuck);
        await Eventually.HoldsAsync(() => first.Worker.InFlight == 200, "the records of both partitions to be in flight");
        await using var second = new RunningWorker(Sys, kafka, "group.protocol=consumer");
        await first.Log.SaysAsync("were unfinished when their partitions were given up");

        gate.Set();
        await kafka.CaughtUpAsync();

        var results = await kafka.ReadAsync(kafka.Topics.Output);
        Assert.Equal((200, 200), (results.Count, results.DistinctBy(RecordText.Key).Count()));
    }
}
