using System.Text.Json.Nodes;

namespace FastusStream.Cli.Tests;

public class LiveSourceTests
{
    private const string Kidnapping = "Gunmen kidnapped two aid workers in Maiduguri.";

    [UnixFact]
    public async Task The_demo_shows_a_feeds_events_as_they_come()
    {
        using var web = new TestWebServer();
        web.Serve("/feed", TestWebServer.Rss(("a", "Nothing happened.")));
        using var demo = ChildProcess.Fastus("demo", "--feed", web["/feed"].AbsoluteUri, "--poll-seconds", "1", "--output", "jsonl");
        await Eventually.HoldsAsync(() => demo.Output.Length == 1, "the first result");

        // What others publish into its broker is not taken for the feed's next item.
        var broker = await demo.SaysAsync(@"broker on ([\d.:]+),");
        Assert.Equal(0, (await ChildProcess.RunAsync(["publish", "--bootstrap-servers", broker, "-"], "Rebels bombed a bridge.")).ExitCode);
        web.Serve("/feed", TestWebServer.Rss(("a", "Nothing happened."), ("b", Kidnapping)));
        await Eventually.HoldsAsync(() => demo.Output.Length == 2, "the second result");

        Assert.Equal(0, await demo.StopAsync());
        Assert.Equal(["urn:a", "urn:b"], demo.Output.Select(line => (string)JsonNode.Parse(line)["articleId"]));
        Assert.Contains("\"kidnapping\"", demo.Output[1]);
    }

    [UnixFact]
    public async Task A_worker_polls_the_feeds_of_a_list_and_repeats_nothing_after_a_restart()
    {
        using var kafka = new TestKafka();
        using var web = new TestWebServer();
        using var scratch = new Scratch();
        var seen = kafka.CreateTopic("in-seen", 1);
        string[] run = ["run", "--feed", scratch.Write("feeds.opml", $"<opml><outline xmlUrl='{web["/feed"]}'/></opml>"), .. kafka.Options];

        foreach (var count in (int[])[1, 2])
        {
            web.Serve("/feed", TestWebServer.Rss(Enumerable.Range(1, count).Select(number => ($"{number}", Kidnapping))));
            using var worker = ChildProcess.Fastus(run);
            await kafka.ReadAsync(kafka.Topics.Output, atLeast: count);
            await kafka.ReadAsync(seen, atLeast: count);
            Assert.Equal(0, await worker.StopAsync());
        }

        Assert.Equal(["urn:1", "urn:2"], (await kafka.ReadAsync(kafka.Topics.Input)).Select(record => record.Key()));
    }

    [UnixFact]
    public async Task A_watched_folder_is_published_as_files_arrive()
    {
        using var kafka = new TestKafka();
        using var scratch = new Scratch();
        scratch.Write("old.csv", "id;Meldung\nold;One.");
        using var watch = ChildProcess.Fastus(["publish", "--watch", scratch.Folder, "--settle-seconds", "1", "--field", "text=Meldung", .. kafka.Options]);
        await watch.SaysAsync("Published 1 article from .*old.csv");

        scratch.Write("today/new.xml", TestWebServer.Rss(("new", "Two.")));
        await watch.SaysAsync("Published 1 article from .*new.xml");

        Assert.Equal(0, await watch.StopAsync());
        Assert.Equal(["old", "urn:new"], (await kafka.ReadAsync(kafka.Topics.Input)).Select(record => record.Key()));
    }
}
