using System.Diagnostics;

namespace FastusStream.Load;

/// <summary>Articles a second from a file and through Kafka, after a warm-up. The four take turns until each has had enough quiet seconds.</summary>
internal static class ThroughputRun
{
    /// <summary>The last few articles are left out, since the process may have ended before they are seen.</summary>
    private const int WarmUp = 4_000, Last = 20_000, Articles = 22_000;

    private const int QuietSeconds = 8, MostRounds = 8;

    public static async Task<bool> RunAsync(string[] texts)
    {
        var file = Path.GetTempFileName();
        await File.WriteAllLinesAsync(file, Enumerable.Range(0, Articles).Select(number => Bench.Article(texts, number)));
        (bool OnKafka, int Lanes, QuietRate Rate)[] runs = [(false, 1, new()), (true, 1, new()), (false, 2, new()), (true, 2, new())];
        for (var round = 1; round <= MostRounds && runs.Any(run => run.Rate.Seconds < QuietSeconds); round++)
        {
            foreach (var (onKafka, lanes, rate) in runs.Where(run => run.Rate.Seconds < QuietSeconds))
                await (onKafka ? WorkerAsync(texts, lanes, rate) : ExtractAsync(file, lanes, rate));
            Console.WriteLine($"       round {round}, extract and Kafka with one lane and with two: {string.Join(", ", runs.Select(run => $"{run.Rate.PerSecond:0} in {run.Rate.Seconds:0} s"))}");
        }

        File.Delete(file);
        if (runs.Any(run => run.Rate.Seconds < QuietSeconds))
            return Bench.Report(false, "throughput: other programs kept the machine too busy to measure it");
        var (extractOne, workerOne, extractTwo, workerTwo) = (runs[0].Rate.PerSecond, runs[1].Rate.PerSecond, runs[2].Rate.PerSecond, runs[3].Rate.PerSecond);
        return Bench.Report(workerOne >= 0.7 * extractOne, $"one lane: extract {extractOne:N0} a second, Kafka {workerOne:N0} ({workerOne / extractOne:P0})")
            & Bench.Report(workerTwo >= 0.7 * extractTwo, $"two lanes: extract {extractTwo:N0} a second, Kafka {workerTwo:N0} ({workerTwo / extractTwo:P0})")
            & Bench.Report(extractTwo >= 1.6 * extractOne, $"two lanes against one: extract {extractTwo / extractOne:0.00} times")
            & Bench.Report(workerTwo >= 1.6 * workerOne, $"two lanes against one: Kafka {workerTwo / workerOne:0.00} times");
    }

    private static async Task ExtractAsync(string file, int lanes, QuietRate rate)
    {
        using var extract = Process.Start(new ProcessStartInfo(ChildProcess.Tool[0], [ChildProcess.Tool[1], "extract", file, "--workers", $"{lanes}"]) { RedirectStandardOutput = true });
        var (buffer, lines) = (new byte[1 << 16], 0);
        await rate.MeasureAsync(extract.Id, CountAsync, WarmUp, Last);
        extract.Kill();

        Task<long> CountAsync() => Task.FromResult<long>(
            extract.StandardOutput.BaseStream.Read(buffer) is > 0 and var count ? lines += buffer.AsSpan(0, count).Count((byte)'\n') : throw new EndOfStreamException("extract ended early"));
    }

    /// <summary>The broker runs on the same cores, and its work counts against the worker.</summary>
    private static async Task WorkerAsync(string[] texts, int lanes, QuietRate rate)
    {
        using var kafka = new TestKafka(partitions: 32, embedded: true);
        await Bench.SendAsync(kafka, texts, 0, Articles);
        var partitions = await kafka.Admin.PartitionsAsync(kafka.Topics.Output);
        using var worker = new WorkerProcess(kafka, "--workers", $"{lanes}");
        await rate.MeasureAsync(worker.Process.Id, CountAsync, WarmUp, Last);

        async Task<long> CountAsync()
        {
            await Task.Delay(250);
            return (await kafka.Admin.RangesAsync(partitions)).Values.Sum(range => range.End);
        }
    }
}
