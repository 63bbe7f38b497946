namespace FastusStream.Cli.Tests;

/// <summary>The short form of the load tool's <c>chaos</c>, which also runs the classic group protocol.</summary>
public class ChaosTests
{
    private const int Articles = 6000;

    private static readonly string[] Texts = [string.Concat(Enumerable.Repeat("Gunmen kidnapped two aid workers in Maiduguri on Friday. ", 20)), "Rain fell."];

    [UnixFact]
    public async Task Clean_stops_and_joins_make_no_duplicates()
    {
        using var chaos = new Chaos(Texts, Articles, partitions: 12, "consumer");

        Assert.Equal(new Tally(Articles, Missing: 0, Articles / Chaos.PoisonEvery, Duplicates: 0, DifferingDuplicates: 0), await chaos.RunCleanAsync());
    }

    [UnixFact]
    public async Task Nothing_is_lost_when_workers_and_the_broker_fail()
    {
        using var chaos = new Chaos(Texts, Articles, partitions: 12, "consumer");

        var tally = await chaos.RunFaultsAsync(outages: 2, TimeSpan.FromSeconds(7));

        Assert.Equal(new Tally(Articles, Missing: 0, Articles / Chaos.PoisonEvery, tally.Duplicates, DifferingDuplicates: 0), tally);
        await chaos.RecoversAsync();
        Assert.Equal(3, chaos.Survivors);
    }
}
