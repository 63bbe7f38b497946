using Akka.TestKit.Xunit2;
using Confluent.Kafka;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

/// <summary>A broker that stalls, refuses, forgets or goes away. Only the embedded one can be made to.</summary>
public class WorkerFaultTests() : TestKit(StreamSystem.Settings)
{
    private static IEnumerable<string> Texts(int count, int from = 0) => Enumerable.Range(from, count).Select(number => $"article {number}");

    [Fact]
    public async Task No_offset_passes_a_record_whose_output_is_not_acknowledged()
    {
        using var kafka = new TestKafka(embedded: true);
        await kafka.StallAsync(kafka.Topics.DeadLetters);
        await kafka.SendAsync("one", "two", "fail in trigger", "three", "four");
        await using var worker = new RunningWorker(Sys, kafka, change: usual => usual with { DrainTimeout = TimeSpan.FromMilliseconds(200) });
        await Eventually.HoldsAsync(() => worker.Worker.Counters.Results == 4, "four results");

        Assert.False(await worker.StopAsync());
        Assert.Equal(3, await kafka.LagAsync());
    }

    [Fact]
    public async Task With_the_output_stalled_a_worker_takes_no_more_and_stays_in_its_group()
    {
        using var kafka = new TestKafka(embedded: true);
        await kafka.StallAsync(kafka.Topics.Output);
        await kafka.SendAsync(Texts(2000));
        await using var worker = new RunningWorker(Sys, kafka, "max.poll.interval.ms=7000", usual => usual with { MaxInFlight = 200 });

        // All of these are in flight at once: none waits for the one before it to be acknowledged.
        await Eventually.HoldsAsync(() => worker.Stages.Merged.Count >= 200, "a full window");
        await Task.Delay(TimeSpan.FromSeconds(9));
        Assert.InRange(worker.Stages.Merged.Count, 200, 232);
        Assert.Equal(1, worker.Log.Count("Holding"));

        await kafka.StallAsync(kafka.Topics.Output, stalled: false);
        await kafka.CaughtUpAsync();
        Assert.Equal(Texts(2000), (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key));
    }

    [Fact]
    public async Task Partitions_come_and_go_while_a_worker_is_paused()
    {
        using var kafka = new TestKafka(partitions: 2, embedded: true);
        await using var first = new RunningWorker(
            Sys, kafka, change: usual => usual with { MaxInFlight = 50, PauseAfter = TimeSpan.Zero, DrainTimeout = TimeSpan.FromMilliseconds(200) });
        await kafka.StallAsync(kafka.Topics.DeadLetters);
        await kafka.SendAsync(Enumerable.Range(0, 400).Select(number => TestKafka.Record($"{number}", number < 10 ? "{poison" : "news")));
        await Eventually.HoldsAsync(() => first.Stages.Merged.Count >= 40, "a full window");

        await using (var second = new RunningWorker(Sys, kafka, change: usual => usual with { DrainTimeout = TimeSpan.FromMilliseconds(200) }))
            await second.HoldsAsync(1);
        await first.HoldsAsync(2);
        await kafka.StallAsync(kafka.Topics.DeadLetters, stalled: false);
        await kafka.CaughtUpAsync();

        Assert.Equal(390, (await kafka.ReadAsync(kafka.Topics.Output)).DistinctBy(RecordText.Key).Count());
        Assert.Equal(10, (await kafka.ReadAsync(kafka.Topics.DeadLetters)).DistinctBy(RecordText.Key).Count());
    }

    [Fact]
    public async Task A_failed_delivery_is_said_once_and_repeated_in_order()
    {
        using var kafka = new TestKafka(embedded: true);
        await kafka.SendAsync(Enumerable.Range(0, 300).Select(version => TestKafka.Record("article", $"version {version}")));
        kafka.Broker.FailWrites(ErrorCode.PolicyViolation, ErrorCode.PolicyViolation, ErrorCode.PolicyViolation);
        await using var worker = new RunningWorker(Sys, kafka);
        await kafka.CaughtUpAsync();

        var offsets = (await kafka.ReadAsync(kafka.Topics.Output)).Select(result => (int)result.Message.Headers.Source().Offset);
        Assert.Equal(Enumerable.Range(0, 300), offsets.TakeLast(300));
        Assert.Equal(1, worker.Log.Count("A delivery failed"));
        Assert.Equal(0, await kafka.CountAsync(kafka.Topics.DeadLetters));
    }

    [Fact]
    public async Task What_the_broker_finds_too_large_becomes_a_dead_letter_that_it_takes()
    {
        using var kafka = new TestKafka(embedded: true);
        await kafka.SendAsync(TestKafka.Record("key", new string('x', 2000)));
        kafka.Broker.FailWrites(ErrorCode.MsgSizeTooLarge, ErrorCode.MsgSizeTooLarge);
        await using var worker = new RunningWorker(Sys, kafka);
        await kafka.CaughtUpAsync();

        var letter = Assert.Single(await kafka.ReadAsync(kafka.Topics.DeadLetters));
        Assert.Equal(("deliver", "true"), (letter.Header("error-stage"), letter.Header("truncated")));
    }

    [Fact]
    public async Task A_worker_outlasts_an_outage()
    {
        using var kafka = new TestKafka(partitions: 2, embedded: true);
        await kafka.SendAsync(Texts(500));
        var outages = 0;
        var outage = new FakeStages
        {
            OnStage = (stage, article) =>
            {
                if ((stage, article.Id) == ("merge", "article 100") && Interlocked.Increment(ref outages) == 1)
                    kafka.Broker.SetDown(true);
            },
        };
        await using var worker = new RunningWorker(Sys, kafka, stages: outage);
        await Eventually.HoldsAsync(() => outage.Merged.Contains("article 100"), "the outage");
        await Task.Delay(TimeSpan.FromSeconds(1));
        kafka.Broker.SetDown(false);
        await kafka.CaughtUpAsync();

        Assert.Equal(Texts(500).Order(), (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key).Distinct().Order());
    }

    [Fact]
    public async Task A_worker_says_so_when_its_offset_is_gone()
    {
        using var kafka = new TestKafka(embedded: true);
        await kafka.SendAsync("first");
        await using (new RunningWorker(Sys, kafka))
            await kafka.CaughtUpAsync();
        var (noise, random) = (new byte[EmbeddedBroker.PartitionBytes / 10], new Random(1992));
        for (var i = 0; i < 14; i++)
        {
            random.NextBytes(noise);
            await kafka.SendAsync(new Message<byte[]?, byte[]?> { Value = noise });
        }

        await using var worker = new RunningWorker(Sys, kafka);

        await worker.Log.SaysAsync("Records were deleted from Kafka before they were read");
        await kafka.CaughtUpAsync();
    }
}
