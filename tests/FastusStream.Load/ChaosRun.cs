namespace FastusStream.Load;

/// <summary>Nothing is lost to faults under either group protocol, and a clean stop or join repeats nothing.</summary>
internal static class ChaosRun
{
    private const int Articles = 100_000, DeadLetters = Articles / Chaos.PoisonEvery;

    /// <summary>Longer than a session on the embedded broker, and than any request's time limit.</summary>
    private static readonly TimeSpan Outage = TimeSpan.FromSeconds(18);

    public static async Task<bool> RunAsync(string[] texts)
    {
        var met = await FaultsAsync(texts, "consumer");
        met &= await FaultsAsync(texts, "classic");

        using var chaos = new Chaos(texts, Articles, Bench.Partitions, "consumer");
        var tally = await chaos.RunCleanAsync();
        var flawless = new Tally(Articles, Missing: 0, DeadLetters, Duplicates: 0, DifferingDuplicates: 0);
        return Bench.Report(tally == flawless, $"clean stops and joins, group.protocol=consumer: {tally}") && met;
    }

    /// <summary>Five outages: four among the other faults, and one during a replay.</summary>
    private static async Task<bool> FaultsAsync(string[] texts, string protocol)
    {
        using var chaos = new Chaos(texts, Articles, Bench.Partitions, protocol);
        var tally = await chaos.RunFaultsAsync(outages: 4, Outage);
        var lossless = new Tally(Articles, Missing: 0, DeadLetters, tally.Duplicates, DifferingDuplicates: 0);
        var met = Bench.Report(tally == lossless, $"faults and four outages, group.protocol={protocol}: {tally}");

        // A replay that makes dead letters exits with 1.
        var replay = await chaos.ReplayAcrossOutageAsync(Outage);
        met &= Bench.Report(replay == new ReplayTally(ExitCode: 1, Missing: 0), $"a replay across a fifth outage: {replay}");

        await chaos.RecoversAsync();
        return Bench.Report(chaos.Survivors == 3, $"{chaos.Survivors} of 3 workers are alive and ready, and report a lag of 0") && met;
    }
}
