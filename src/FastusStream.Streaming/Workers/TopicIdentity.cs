using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// Notices that a topic was deleted and made again, by its id. librdkafka does not: it goes on from its old offsets, and so passes
/// over the new topic's first records. Any thread may use it.
/// </summary>
internal sealed class TopicIdentity(KafkaClients clients, string topic)
{
    /// <summary>Each check opens a connection, so it is not made often. Noticing late only repeats some work.</summary>
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(10), RetryInterval = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly HashSet<string> known = [];
    private int failuresInARow;

    /// <summary>How many times the topic has been made again. Answers may come out of order, so an id counts only once.</summary>
    public int Recreations
    {
        get
        {
            lock (gate)
                return Math.Max(known.Count - 1, 0);
        }
    }

    /// <summary>Checks until it is stopped.</summary>
    public async Task WatchAsync(CancellationToken stop)
    {
        while (true)
        {
            // After a failure the topic may be about to come back. A broker that never tells is not asked so often.
            await Task.Delay(Volatile.Read(ref failuresInARow) is > 0 and < 30 ? RetryInterval : CheckInterval, stop);
            await CheckAsync();
        }
    }

    /// <summary>Asks Kafka now. A topic that is missing, or a broker that is away, changes nothing.</summary>
    public async Task CheckAsync()
    {
        try
        {
            var id = await clients.TopicIdAsync(topic);
            lock (gate)
                known.Add(id);
            Volatile.Write(ref failuresInARow, 0);
        }
        catch (KafkaException)
        {
            Interlocked.Increment(ref failuresInARow);
        }
    }
}
