using System.Text.Json.Nodes;

namespace FastusStream.Cli.Tests.Resilience;

public class WorldWireTests
{
    [UnixFact(corpora: true)]
    public async Task Real_news_goes_through_two_workers_and_two_outages_with_the_results_of_extract()
    {
        var files = Directory.GetFiles(Path.Combine(Repository.Shared, "corpora", "world-wire"), "*.jsonl").Order().ToArray();
        var expected = (await ChildProcess.RunAsync(["extract", .. files])).Output;
        using var kafka = new TestKafka(partitions: 16, embedded: true);
        using WorkerProcess first = new(kafka, "--workers", "1"), second = new(kafka, "--workers", "1");
        await first.ReachesAsync("fastus_partitions", 1);
        await second.ReachesAsync("fastus_partitions", 1);

        // Each outage begins while a half of the news is being published and worked on.
        foreach (var half in files.Chunk((files.Length + 1) / 2))
        {
            var before = await kafka.CountAsync(kafka.Topics.Output);
            var publishing = ChildProcess.RunAsync(["publish", .. kafka.Options, .. half]);
            await Eventually.HoldsAsync(async () => await kafka.CountAsync(kafka.Topics.Output) > before, "the workers to be busy");
            await kafka.OutageAsync(TimeSpan.FromSeconds(12));
            Assert.Equal(0, (await publishing).ExitCode);
            await kafka.CaughtUpAsync();
        }

        var results = (await kafka.ReadAsync(kafka.Topics.Output)).Select(RecordText.Value).ToHashSet();
        Assert.Equal(files.Sum(file => File.ReadLines(file).Count()), expected.Length);
        Assert.Empty(expected.Where(result => !results.Contains(result)).Select(result => JsonNode.Parse(result)["articleId"]));
        Assert.Equal((expected.Distinct().Count(), 0), (results.Count, await kafka.CountAsync(kafka.Topics.DeadLetters)));
        await first.HasNoLagAsync();
        await second.HasNoLagAsync();
    }
}
