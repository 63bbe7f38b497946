using System.Collections.Concurrent;
using Akka.TestKit.Xunit2;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

/// <summary>An article does not pay for a slow neighbour, or for a fault of the machine.</summary>
public class WorkerIsolationTests() : TestKit(StreamSystem.Settings)
{
    [Fact]
    public async Task A_slow_article_holds_up_only_its_own_partition_even_with_a_backlog_behind_it()
    {
        using var kafka = new TestKafka(partitions: 2);
        using var release = new ManualResetEventSlim();
        using var started = new SemaphoreSlim(0);
        var stages = new FakeStages
        {
            OnStage = (stage, article) =>
            {
                if ((stage, article.Text) != ("phrase", "slow"))
                    return;
                started.Release();
                release.Wait(Eventually.Patience * 2);
            },
        };
        await SendAsync(kafka, partition: 0, ["slow", .. Texts("behind", 1000)]);
        await using var worker = new RunningWorker(Sys, kafka, change: usual => usual with { MaxInFlight = 200 }, stages: stages);
        try
        {
            await started.WaitAsync(Eventually.Patience);
            await SendAsync(kafka, partition: 1, Texts("beside", 1000));

            var early = await kafka.ReadAsync(kafka.Topics.Output, atLeast: 1000);
            Assert.Equal(Texts("beside", 1000).Order(), early.Select(RecordText.Key).Order());
        }
        finally
        {
            release.Set();
        }

        await kafka.CaughtUpAsync();
        var results = await kafka.ReadAsync(kafka.Topics.Output);
        var sources = results.GroupBy(
            result => (result.Partition, result.Message.Headers.Source().Partition),
            result => result.Message.Headers.Source().Offset.Value);
        Assert.Equal(2001, results.Count);
        Assert.All(sources, offsets => Assert.Equal(offsets.Order(), offsets));
    }

    [Theory]
    [InlineData("preprocess")]
    [InlineData("phrase")]
    [InlineData("merge")]
    public async Task An_article_is_tried_again_when_memory_runs_out(string failing)
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync("one", "unlucky", "two");
        await using var worker = new RunningWorker(Sys, kafka, stages: Failing(failing, times: 2, new InsufficientMemoryException()));
        await kafka.CaughtUpAsync();

        Assert.Equal(["one", "unlucky", "two"], (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key));
        Assert.Equal(0, await kafka.CountAsync(kafka.Topics.DeadLetters));
    }

    [Fact]
    public async Task An_article_that_never_fits_an_almost_empty_heap_does_not_block_its_partition()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync("unlucky", "after");
        await using var worker = new RunningWorker(Sys, kafka, stages: Failing("phrase", times: 1000, new InsufficientMemoryException()));
        await kafka.CaughtUpAsync();

        var letter = Assert.Single(await kafka.ReadAsync(kafka.Topics.DeadLetters));
        Assert.StartsWith("the article needs more than half of the heap", letter.Header("error-reason"));
        Assert.Equal("after", Assert.Single(await kafka.ReadAsync(kafka.Topics.Output)).Key());
    }

    [Fact]
    public async Task Code_that_the_machine_fails_to_load_makes_no_dead_letter()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync("unlucky", "after");
        var stages = Failing("phrase", times: 2, new FileLoadException("no descriptors"));
        await using var worker = new RunningWorker(Sys, kafka, stages: stages);
        await kafka.CaughtUpAsync();

        Assert.Equal(["unlucky", "after"], (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key));
        Assert.Equal(1, worker.Log.Count("it will be tried again: no descriptors"));
        Assert.Null(worker.Worker.Problem);
    }

    private static IEnumerable<string> Texts(string name, int count) => Enumerable.Range(0, count).Select(number => $"{name} {number}");

    private static FakeStages Failing(string failingStage, int times, Exception failure)
    {
        var failures = new ConcurrentQueue<Exception>(Enumerable.Repeat(failure, times));
        return new FakeStages
        {
            OnStage = (stage, article) =>
            {
                if ((stage, article.Text) == (failingStage, "unlucky") && failures.TryDequeue(out var next))
                    throw next;
            },
        };
    }

    private static async Task SendAsync(TestKafka kafka, int partition, IEnumerable<string> texts)
    {
        using var producer = kafka.Producer();
        var place = new TopicPartition(kafka.Topics.Input, partition);
        await Task.WhenAll([.. texts.Select(text => producer.ProduceAsync(place, TestKafka.Record(text, text)))]);
    }
}
