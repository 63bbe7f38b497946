using System.Collections.Concurrent;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Feeds;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Demos;

/// <summary>The demo with live feeds for its news.</summary>
internal static class FeedDemo
{
    /// <summary>Shows <paramref name="first"/>, and then each item as it comes. Returns when it has been stopped.</summary>
    public static async Task RunAsync(this Demo demo, IEnumerable<(Place, Article)> first, FeedSettings feeds, KafkaClients clients, ILogger log, CancellationToken stop)
    {
        using var halt = CancellationTokenSource.CreateLinkedTokenSource(stop);
        using var arrivals = new BlockingCollection<IEnumerable<(Place, Article)>>(new ConcurrentQueue<IEnumerable<(Place, Article)>>([first]), boundedCapacity: 1);
        var polling = new FeedPoller(feeds, clients, Demo.Topics.Input, log).RunAsync(
            (items, cancel) => Task.Run(
                () =>
                {
                    arrivals.Add(items.Select(item => (new Place(item.Id), item)), cancel);
                    return new SendFailure?[items.Count];
                },
                cancel),
            halt.Token);
        try
        {
            await Task.Run(() => demo.RunAsync(arrivals.GetConsumingEnumerable(stop), stop), stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It has no other end.
        }
        finally
        {
            await halt.CancelAsync();
            await polling;
        }
    }
}
