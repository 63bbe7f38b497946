namespace FastusStream.Load;

/// <summary>Nothing is lost to faults under either group protocol, and a clean stop or join repeats nothing.</summary>
internal static class ChaosRun
{
    private const int Articles = 100_000;

    public static async Task<bool> RunAsync(string[] texts)
    {
        var met = true;
        foreach (var (protocol, clean) in ((string, bool)[])[("consumer", false), ("classic", false), ("consumer", true)])
        {
            using var chaos = new Chaos(texts, Articles, Bench.Partitions, protocol);
            var tally = await (clean ? chaos.RunCleanAsync() : chaos.RunFaultsAsync());
            met &= Bench.Report(
                tally == new Tally(Articles, Missing: 0, Articles / Chaos.PoisonEvery, clean ? 0 : tally.Duplicates, DifferingDuplicates: 0),
                $"{(clean ? "clean stops and joins" : "faults")}, group.protocol={protocol}: {tally}");
        }

        return met;
    }
}
