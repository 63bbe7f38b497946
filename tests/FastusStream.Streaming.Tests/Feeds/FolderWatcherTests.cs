using FastusStream.Streaming.Publishing;

namespace FastusStream.Streaming.Tests.Feeds;

public sealed class FolderWatcherTests : SourceTest, IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;
    private readonly TestClock clock = new();
    private FolderWatcher? watcher;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task A_file_is_taken_once_it_rests_and_again_only_if_it_changes()
    {
        Append("a.txt", "Gunmen ");
        Append("b.txt.part", "Not yet.");
        Assert.Empty(await ScanAsync(0, 2));
        Append("a.txt", "fired.");
        Assert.Empty(await ScanAsync(2, 2));
        Assert.Equal(["Gunmen fired."], await ScanAsync(2, 2, 100));

        await RestartAsync();
        watcher = null;
        Assert.Empty(await ScanAsync(0, 100));
        Append("a.txt", " Two died.");
        Assert.Equal(["Gunmen fired. Two died."], await ScanAsync(0, 3));
    }

    [Fact]
    public async Task A_file_that_ends_too_early_waits_longer_and_then_gives_what_it_has()
    {
        Append("slow.xml", "<rss><item><description>one</description></item><item><description>tw");
        Append("broken.jsonl", "{\"text\": \"three\"}\n{\"text\": ");
        Assert.Empty(await ScanAsync(0, 3, 10));

        Append("slow.xml", "o</description></item></rss>");
        Assert.Equal(["one", "two"], await ScanAsync(0, 3));
        Assert.Equal(["three"], await ScanAsync(30, 30));
        Assert.Contains("broken.jsonl:2: not valid JSON", Logged);
    }

    [Fact]
    public async Task A_file_that_its_writer_holds_open_is_not_taken()
    {
        // Sharing it keeps .NET from taking a lock of its own, which other writers would not.
        using (var writer = new FileStream(Path.Combine(folder, "a.txt"), FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
        {
            writer.Write("Gunmen "u8);
            Assert.Empty(await ScanAsync(0, OperatingSystem.IsMacOS() ? 0 : 1000));
            writer.Write("fired."u8);
        }

        Assert.Equal(["Gunmen fired."], await ScanAsync(0, 3));
    }

    [Fact]
    public async Task A_file_whose_article_did_not_arrive_is_sent_again()
    {
        Append("a.txt", "one");
        Failure = _ => new("timed out", MayPass: true);
        await ScanAsync(0, 3);
        Failure = _ => null;

        Assert.Equal(["one"], await ScanAsync(1, 1));
    }

    private void Append(string name, string text) => File.AppendAllText(Path.Combine(folder, name), text);

    /// <summary>Scans after each of these numbers of seconds.</summary>
    private async Task<string[]> ScanAsync(params int[] waits)
    {
        watcher ??= new(folder, TimeSpan.FromSeconds(3), new(), Memory, PublishAsync, this);
        foreach (var seconds in waits)
        {
            clock.Seconds += seconds;
            await watcher.ScanAsync(clock, default);
        }

        return TakeTexts();
    }
}
