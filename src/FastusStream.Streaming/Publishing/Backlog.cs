using Confluent.Kafka;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Publishing;

/// <summary>Holds a publisher back until the group has caught up, so that the embedded broker drops nothing unread.</summary>
internal sealed partial class Backlog(KafkaAdmin admin, string group, ILogger log)
{
    /// <summary>What a publisher may have in flight. With one record of the largest size, that fits above <see cref="Room"/>.</summary>
    public const int BytesInFlight = 512 << 10;

    private const int Room = EmbeddedBroker.PartitionBytes - (3 * BytesInFlight);

    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(100), Patience = TimeSpan.FromSeconds(3);

    private readonly Lock gate = new();
    private readonly Dictionary<TopicPartition, Unread> partitions = [];
    private bool announced;

    public void Add(TopicPartitionOffset place, int size)
    {
        lock (gate)
        {
            if (!partitions.TryGetValue(place.TopicPartition, out var unread))
                partitions[place.TopicPartition] = unread = new Unread();
            unread.Add(place.Offset, size);
        }
    }

    public async ValueTask WaitForRoomAsync(CancellationToken stop)
    {
        var complainAt = Deadline.After(Patience);
        while (Crowded() is { Length: > 0 } crowded)
        {
            await RefreshAsync(crowded);
            if (Crowded().Length == 0)
                return;
            if (complainAt.HasPassed && !announced)
            {
                announced = true;
                LogWaiting(log, group);
            }

            await Task.Delay(CheckInterval, stop);
        }
    }

    private TopicPartition[] Crowded()
    {
        lock (gate)
            return [.. partitions.Where(each => each.Value.Bytes > Room).Select(each => each.Key)];
    }

    private async Task RefreshAsync(TopicPartition[] crowded)
    {
        try
        {
            var unfinished = await admin.UnfinishedAsync(group, await admin.RangesAsync(crowded));
            lock (gate)
            {
                foreach (var (partition, range) in unfinished)
                    partitions[partition].ReadUpTo(range.Start);
            }
        }
        catch (KafkaException)
        {
            // The broker is away, and no one is catching up.
        }
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the group {Group} to catch up, since the embedded broker keeps only 5 MiB a partition. Start `fastus run`, or give the broker more --partitions.")]
    private static partial void LogWaiting(ILogger log, string group);

    /// <summary>One partition's unread records. Those of other publishers are taken to be of the mean size of ours.</summary>
    private sealed class Unread
    {
        private readonly Queue<(long Offset, int Size)> ours = new();
        private long start, end, ourBytes, everSent, everBytes;

        public long Bytes => ourBytes + (Math.Max(end - start - ours.Count, 0) * everBytes / everSent);

        public void Add(long offset, int size)
        {
            ours.Enqueue((offset, size));
            (end, ourBytes, everSent, everBytes) = (offset + 1, ourBytes + size, everSent + 1, everBytes + size);
        }

        public void ReadUpTo(long offset)
        {
            start = offset;
            while (ours.TryPeek(out var oldest) && oldest.Offset < offset)
                ourBytes -= ours.Dequeue().Size;
        }
    }
}
