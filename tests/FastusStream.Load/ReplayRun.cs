namespace FastusStream.Load;

/// <summary>A replay gives the live run's keys, values and headers.</summary>
internal static class ReplayRun
{
    private const int Articles = 10_000;

    public static async Task<bool> RunAsync(string[] texts)
    {
        using var kafka = new TestKafka(partitions: 16, embedded: true);
        await Bench.SendAsync(kafka, texts, 0, Articles);
        using (new WorkerProcess(kafka))
            await kafka.CaughtUpAsync(Bench.Patience);

        var topic = kafka.CreateTopic("replayed", 16);
        var replay = await ChildProcess.RunAsync(["replay", .. kafka.Options.Select(word => word == kafka.Topics.Output ? topic : word)]);
        var (live, replayed) = (await kafka.ReadAsync(kafka.Topics.Output), await kafka.ReadAsync(topic));
        var equal = live.Select(Chaos.Fingerprint).Intersect(replayed.Select(Chaos.Fingerprint)).Count();
        return Bench.Report(
            (replay.ExitCode, live.Count, replayed.Count, equal) == (0, Articles, Articles, Articles),
            $"replay: {equal:N0} of {replayed.Count:N0} records equal the live run's {live.Count:N0}. A result has {live.Average(result => result.Message.Value.Length):N0} bytes on average.");
    }
}
