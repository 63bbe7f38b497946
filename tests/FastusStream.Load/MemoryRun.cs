using System.Text.RegularExpressions;

namespace FastusStream.Load;

/// <summary>A worker's resident memory as articles pass, and while its output is stalled for longer than its poll interval.</summary>
internal static partial class MemoryRun
{
    public static async Task<bool> RunAsync(string[] texts)
    {
        using var kafka = new TestKafka(Bench.Partitions, embedded: true);
        await Bench.SendAsync(kafka, texts, 0, 10_000);
        using var worker = new WorkerProcess(kafka, "--kafka", "max.poll.interval.ms=10000");
        await kafka.CaughtUpAsync(Bench.Patience);
        var early = await MegabytesAsync();
        await Bench.SendAsync(kafka, texts, 10_000, 100_000);
        await kafka.CaughtUpAsync(Bench.Patience);
        var late = await MegabytesAsync();

        await kafka.StallAsync(kafka.Topics.Output);
        await Bench.SendAsync(kafka, texts, 100_000, 150_000);
        await Task.Delay(TimeSpan.FromSeconds(10));
        var stalled = await MegabytesAsync();
        await Task.Delay(TimeSpan.FromSeconds(30));
        var (stillStalled, lag, assignments) = (await MegabytesAsync(), await kafka.LagAsync(), Assignment().Count(worker.Process.Errors));
        await kafka.StallAsync(kafka.Topics.Output, stalled: false);
        await kafka.CaughtUpAsync(Bench.Patience);
        var results = await kafka.CountAsync(kafka.Topics.Output);

        return Bench.Report(late <= early * 1.2 && late < 500, $"memory: {early:0} MB after 10,000 articles, {late:0} MB after 100,000 ({late / early:0.00} times)")
            & Bench.Report(
                stillStalled <= stalled * 1.05 && assignments == 1 && results == 150_000,
                $"stalled with {lag:N0} waiting: {stalled:0} MB after 10 s, {stillStalled:0} MB after 40 s, {assignments - 1} rebalances, then {results:N0} results of 150,000");

        async Task<double> MegabytesAsync() => (await worker.MetricAsync("process_resident_memory_bytes")).Value / 1e6;
    }

    [GeneratedRegex(@"Holding \d+ partitions")]
    private static partial Regex Assignment();
}
