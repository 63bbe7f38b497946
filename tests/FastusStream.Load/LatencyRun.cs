using System.Diagnostics;
using System.Globalization;
using Confluent.Kafka;
using FastusStream.Streaming;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Load;

/// <summary>From just before an article is sent until a consumer has its result, at 50 articles a second.</summary>
internal static class LatencyRun
{
    private const int WarmUp = 100, Articles = 1100;

    public static async Task<bool> RunAsync(string[] texts)
    {
        using var kafka = new TestKafka(partitions: 8, embedded: true);
        using var worker = new WorkerProcess(kafka);
        await worker.ReachesAsync("fastus_partitions", 8);
        using var reader = new TopicReader(new KafkaClients(kafka.Settings, NullLogger.Instance));
        reader.Start((await kafka.Admin.PartitionsAsync(kafka.Topics.Output)).Select(partition => new TopicPartitionOffset(partition, 0)));

        var (sent, milliseconds) = (new long[Articles], new double[Articles]);
        var reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        using var tick = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        for (var number = 0; number < Articles && await tick.WaitForNextTickAsync(); number++)
        {
            sent[number] = Stopwatch.GetTimestamp();
            _ = Bench.SendAsync(kafka, texts, number, number + 1);
        }

        await reading;
        double[] sorted = [.. milliseconds[WarmUp..].Order()];
        var percentile99 = sorted[sorted.Length * 99 / 100];
        return Bench.Report(percentile99 < 100, $"latency: median {sorted[sorted.Length / 2]:0} ms, 99th percentile {percentile99:0} ms, longest {sorted[^1]:0} ms");

        void Read()
        {
            var deadline = Deadline.After(Bench.Patience);
            for (var left = Articles; left > 0;)
            {
                if (deadline.HasPassed)
                    throw new TimeoutException($"{left} results never came.");
                if (reader.Next() is not { } result)
                    continue;
                var number = int.Parse(result.Key(), CultureInfo.InvariantCulture);
                (milliseconds[number], left) = (Stopwatch.GetElapsedTime(sent[number]).TotalMilliseconds, left - 1);
            }
        }
    }
}
