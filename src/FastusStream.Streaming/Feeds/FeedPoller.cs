using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Feeds;

/// <summary>Polls feeds into the input topic, each in a task of its own. Every run starts from the memory in Kafka, so any node can take over.</summary>
internal sealed partial class FeedPoller(FeedSettings settings, KafkaClients clients, string inputTopic, ILogger log)
{
    private volatile string? opening;
    private volatile PolledFeed[] polled = [];

    /// <summary>Why Kafka keeps it from polling, or null. It is null too on a node where it does not run.</summary>
    public string? Problem => opening ?? polled.Select(feed => feed.Denial).FirstOrDefault(denial => denial is not null);

    /// <summary>Returns when it has been stopped.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var admin = new KafkaAdmin(clients, log);
        using var publisher = new Publisher(clients, inputTopic, clients.Settings.IsEmbedded ? new Backlog(admin, clients.Settings.Group, log) : null);
        using var batches = new BatchPublisher(publisher);
        await RunAsync(batches.PublishAsync, stop);
    }

    /// <summary>The same, for a caller that publishes the items itself.</summary>
    public async Task RunAsync(PublishBatch publish, CancellationToken stop)
    {
        try
        {
            var topic = SourceMemory.TopicFor(inputTopic);
            using var memory = await SourceMemory.OpenAsync(clients, topic, log, problem => opening = problem, stop);
            using var web = new WebFetcher(settings);
            var feeds = Plural.Of(settings.Feeds.Count, "feed");
            LogPolling(log, feeds, inputTopic);
            polled = [.. settings.Feeds.Select(address => new PolledFeed(address, settings, web, memory, publish, log))];
            await Task.WhenAll(polled.Select(feed => Task.Run(() => PollAsync(feed, stop), stop)));
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // Whatever was cut off was not remembered, and is sent again by the next run.
        }
        finally
        {
            opening = null;
            polled = [];
        }
    }

    private static async Task PollAsync(PolledFeed feed, CancellationToken stop)
    {
        while (true)
            await Task.Delay(await feed.PollAsync(DateTimeOffset.UtcNow, stop), stop);
    }

    [LoggerMessage(LogLevel.Information, "Polling {Feeds} into {Topic}.")]
    private static partial void LogPolling(ILogger log, string feeds, string topic);
}
