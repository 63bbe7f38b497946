using System.Diagnostics;

namespace FastusStream.Load;

/// <summary>
/// Articles a second from a file and through Kafka. Each rate is taken after a warm-up, and is the median of
/// rounds in which all four take turns, so that a busy moment spoils no ratio.
/// </summary>
internal static class ThroughputRun
{
    private const int WarmUp = 4_000, Articles = 16_000, Rounds = 3;

    public static async Task<bool> RunAsync(string[] texts)
    {
        var file = Path.GetTempFileName();
        await File.WriteAllLinesAsync(file, Enumerable.Range(0, Articles).Select(number => Bench.Article(texts, number)));
        var rounds = new List<double[]>();
        for (var round = 0; round < Rounds; round++)
        {
            rounds.Add([await ExtractAsync(file, 1), await WorkerAsync(texts, 1), await ExtractAsync(file, 2), await WorkerAsync(texts, 2)]);
            Console.WriteLine($"       round {round + 1}, extract and Kafka with one lane and with two: {string.Join(' ', rounds[^1].Select(rate => $"{rate:0}"))}");
        }

        File.Delete(file);

        var (extractOne, workerOne, extractTwo, workerTwo) = (Median(0), Median(1), Median(2), Median(3));
        return Bench.Report(workerOne >= 0.7 * extractOne, $"one lane: extract {extractOne:N0} a second, Kafka {workerOne:N0} ({workerOne / extractOne:P0})")
            & Bench.Report(workerTwo >= 0.7 * extractTwo, $"two lanes: extract {extractTwo:N0} a second, Kafka {workerTwo:N0} ({workerTwo / extractTwo:P0})")
            & Bench.Report(extractTwo >= 1.6 * extractOne, $"two lanes against one: extract {extractTwo / extractOne:0.00} times")
            & Bench.Report(workerTwo >= 1.6 * workerOne, $"two lanes against one: Kafka {workerTwo / workerOne:0.00} times");

        double Median(int column) => rounds.Select(rates => rates[column]).Order().ElementAt(Rounds / 2);
    }

    private static async Task<double> ExtractAsync(string file, int lanes)
    {
        using var extract = Process.Start(new ProcessStartInfo(ChildProcess.Tool[0], [ChildProcess.Tool[1], "extract", file, "--workers", $"{lanes}"]) { RedirectStandardOutput = true });
        var (buffer, lines) = (new byte[1 << 16], 0);
        return await RateAsync(() =>
        {
            var count = extract.StandardOutput.BaseStream.Read(buffer);
            return Task.FromResult<long>(count > 0 ? lines += buffer.AsSpan(0, count).Count((byte)'\n') : throw new EndOfStreamException("extract ended early"));
        });
    }

    /// <summary>The broker runs on the same cores, and its work counts against the worker.</summary>
    private static async Task<double> WorkerAsync(string[] texts, int lanes)
    {
        using var kafka = new TestKafka(partitions: 32, embedded: true);
        await Bench.SendAsync(kafka, texts, 0, Articles);
        var partitions = await kafka.Admin.PartitionsAsync(kafka.Topics.Output);
        using var worker = new WorkerProcess(kafka, "--workers", $"{lanes}");
        return await RateAsync(async () =>
        {
            await Task.Delay(100);
            return (await kafka.Admin.OffsetsAsync(partitions, Confluent.Kafka.Admin.OffsetSpec.Latest())).Values.Sum();
        });
    }

    /// <summary>The last few articles are left out, since the moment when they came is not seen.</summary>
    private static async Task<double> RateAsync(Func<Task<long>> countAsync)
    {
        var first = await ReachAsync(WarmUp);
        var clock = Stopwatch.StartNew();
        return (await ReachAsync(Articles - 2000) - first) / clock.Elapsed.TotalSeconds;

        async Task<long> ReachAsync(long least)
        {
            for (var deadline = Streaming.Deadline.After(Bench.Patience); !deadline.HasPassed;)
            {
                if (await countAsync() is var count && count >= least)
                    return count;
            }

            throw new TimeoutException($"There were never {least} results.");
        }
    }
}
