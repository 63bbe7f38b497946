using FastusStream.Streaming.Feeds;
using FastusStream.Streaming.Publishing;

namespace FastusStream.Streaming.Tests.Feeds;

/// <summary>What the first release has published, a later one does not publish again.</summary>
public class VersionOneMemoryTests : SourceTest
{
    [Fact]
    public async Task A_feeds_record_is_found_under_its_key_and_obeyed()
    {
        using var web = new TestWebServer();
        var (settings, now) = (new FeedSettings([]), new DateTimeOffset(2026, 3, 10, 8, 0, 0, default));
        using var fetcher = new WebFetcher(settings);
        web.Serve("/feed", TestWebServer.Rss(("a", "one"), ("b", "two")));
        await Kafka.SendToAsync(SourceMemory.TopicFor(Kafka.Topics.Input), TestKafka.Record("2693e318e79729239088e4aece815c51", File.ReadAllText(VersionOne.PathOf("feed-memory.json"))));
        await RestartAsync();

        // The server's port differs with each run, and the key with it.
        var state = Memory.Recall("https://wire.example/rss");
        await Memory.KeepAsync(web["/feed"].AbsoluteUri, state, default);
        var feed = new PolledFeed(web["/feed"], settings, fetcher, Memory, PublishAsync, this);

        VersionOne.AssertStillWritten(VersionOne.Json("feed-memory.json"), state.ToBytes());
        Assert.Equal(TimeSpan.FromMinutes(30), await feed.PollAsync(now, default));
        await feed.PollAsync(now.AddHours(1), default);
        Assert.Equal(["two"], TakeTexts());
        Assert.Equal("\"7\"", web.Requests.Single().Headers["If-None-Match"]);
    }

    [Fact]
    public async Task A_folders_record_is_obeyed()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            foreach (var (name, text) in ((string, string)[])[("a.txt", "one"), ("b.txt", "two")])
            {
                await File.WriteAllTextAsync(Path.Combine(folder.FullName, name), text);
                File.SetLastWriteTimeUtc(Path.Combine(folder.FullName, name), new DateTime(2026, 3, 10, 9, 0, 0, DateTimeKind.Utc));
            }

            await Memory.KeepAsync($"{folder.FullName}#53", SourceState.Parse(VersionOne.Bytes("folder-memory.json"), "it"), default);
            await new FolderWatcher(folder.FullName, TimeSpan.Zero, new(), Memory, PublishAsync, this).ScanAsync(TimeProvider.System, default);

            Assert.Equal(["two"], TakeTexts());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
