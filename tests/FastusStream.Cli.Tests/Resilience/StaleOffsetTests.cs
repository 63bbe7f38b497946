using FastusStream.Streaming.Kafka;

namespace FastusStream.Cli.Tests.Resilience;

/// <summary>Workers whose offsets or partitions are no longer what they believe.</summary>
public class StaleOffsetTests
{
    [UnixFact]
    public async Task An_input_topic_that_is_made_again_is_read_from_its_start()
    {
        using var kafka = new TestKafka(embedded: true);
        using var worker = new WorkerProcess(kafka, "--kafka", "group.protocol=classic");
        await kafka.SendAsync(Enumerable.Range(0, 100).Select(number => $"first {number}"));
        await kafka.CaughtUpAsync();

        // First with more records than the worker had read, and then with fewer.
        foreach (var (name, count) in ((string, int)[])[("second", 300), ("third", 20)])
        {
            kafka.Broker.DeleteTopic(kafka.Topics.Input);
            kafka.Broker.CreateTopic(kafka.Topics.Input, 1);
            var texts = Enumerable.Range(0, count).Select(number => $"{name} {number}").ToHashSet();
            await kafka.SendWithAsync("", texts.Select(text => TestKafka.Record(text, text)));

            await Eventually.HoldsAsync(
                async () => texts.IsSubsetOf((await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Key)),
                $"a result for each article of the {name} topic");
            await kafka.CaughtUpAsync();
        }

        Assert.Contains("was deleted and made again", worker.Process.Errors);
    }

    [UnixFact]
    public async Task A_worker_that_thaws_after_its_group_has_dropped_it_writes_no_old_version()
    {
        const int Count = 1200, Window = 1024;
        using var kafka = new TestKafka(embedded: true);
        string[] options = ["--workers", "1", "--kafka", "session.timeout.ms=6000", "--kafka", "heartbeat.interval.ms=500"];
        await kafka.StallAsync(kafka.Topics.Output);
        await SendVersionAsync("The first version.");

        // It is frozen with results that it has not been able to send, and with no room to read the corrections too.
        using var frozen = new WorkerProcess(kafka, options);
        await frozen.ReachesAsync("fastus_in_flight_records", Window);
        await frozen.ReachesAsync("fastus_stage_seconds_total{stage=\"write\"}", double.Epsilon);
        await Task.Delay(TimeSpan.FromSeconds(3));
        await frozen.Process.SignalAsync("STOP");
        await kafka.StallAsync(kafka.Topics.Output, stalled: false);
        await SendVersionAsync("A correction.");
        using (var other = new WorkerProcess(kafka, options))
        {
            await kafka.CaughtUpAsync();
            await other.Process.StopAsync();
        }

        await kafka.StallAsync(kafka.Topics.Output);
        await frozen.Process.SignalAsync("CONT");
        await frozen.Process.SaysAsync("Holding 0 partitions");
        await kafka.StallAsync(kafka.Topics.Output, stalled: false);

        // The result of this one comes after whatever it still had to send.
        await kafka.SendAsync("The last article.");
        await kafka.CaughtUpAsync();
        var lastResults = (await kafka.ReadAsync(kafka.Topics.Output)).GroupBy(RecordText.Key, (_, results) => results.Last());
        Assert.Equal(0, lastResults.Count(result => result.Message.Headers.Source().Offset < Count));

        Task SendVersionAsync(string text) =>
            kafka.SendAsync(Enumerable.Range(0, Count).Select(number => TestKafka.Record($"{number}", text)));
    }

    [UnixFact]
    public async Task Behind_a_transactional_producer_the_lag_reaches_zero()
    {
        using var kafka = new TestKafka();
        using var worker = new WorkerProcess(kafka);
        using (var producer = kafka.Producer($"transactional.id={kafka.Settings.Group}"))
        {
            producer.InitTransactions(Eventually.Patience);
            producer.BeginTransaction();
            producer.Produce(kafka.Topics.Input, TestKafka.Record("key", "Rain fell."));
            producer.CommitTransaction();
        }

        await worker.ReachesAsync("fastus_articles_total", 1);

        Assert.Equal(2, await kafka.CountAsync(kafka.Topics.Input)); // The record, and the transaction's marker.
        await kafka.CaughtUpAsync();
        await worker.HasNoLagAsync();
    }
}
