using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>
/// Reads partitions outside any group, so it needs no right on one, and commits nothing. One thread at a time may use it.
/// </summary>
internal sealed class TopicReader(KafkaClients clients) : IDisposable
{
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100), Patience = TimeSpan.FromSeconds(30);

    private readonly BoundedConsumer consumer = new(clients, clients.Settings.ForReader(clients.Settings.Group));

    /// <summary>The records in the ranges, in order within each partition. Some may be an <see cref="UnreadableRecord"/>.</summary>
    /// <exception cref="IOException">The broker stopped answering.</exception>
    public IEnumerable<ConsumeResult<byte[]?, byte[]?>> Read(
        IReadOnlyDictionary<TopicPartition, OffsetRange> ranges, CancellationToken stop)
    {
        var open = ranges.Where(each => each.Value.Count > 0).ToDictionary();
        Start(open.Select(each => new TopicPartitionOffset(each.Key, each.Value.Start)));
        var deadline = Deadline.After(Patience);
        while (open.Count > 0)
        {
            stop.ThrowIfCancellationRequested();
            if (Poll() is not { } record)
            {
                if (deadline.HasPassed)
                    throw new IOException($"Kafka sent nothing of the topic {open.Keys.First().Topic} for {Patience.TotalSeconds:0} s");
                continue;
            }

            if (!open.TryGetValue(record.TopicPartition, out var range))
                continue;
            if (!record.IsPartitionEOF && record.Offset < range.End)
                yield return record;
            if (record.IsPartitionEOF || record.NextOffset() >= range.End)
                open.Remove(record.TopicPartition);
            deadline = Deadline.After(Patience);
        }

        consumer.Client.Unassign();
    }

    /// <summary>Starts to follow partitions with <see cref="Next"/>.</summary>
    public void Start(IEnumerable<TopicPartitionOffset> positions) => consumer.Client.Assign(positions);

    /// <summary>The next record, or null if none comes soon.</summary>
    public ConsumeResult<byte[]?, byte[]?>? Next() => Poll() is { IsPartitionEOF: false } record ? record : null;

    public void Dispose() => consumer.Dispose();

    private ConsumeResult<byte[]?, byte[]?>? Poll()
    {
        try
        {
            return consumer.Consume(PollTime);
        }
        catch (ConsumeException failure) when (failure.Error is { Code: ErrorCode.GroupAuthorizationFailed, IsFatal: false })
        {
            // The client looks up its group's coordinator unasked, and reads as well without it.
            return null;
        }
        catch (ConsumeException failure) when (failure.Error.IsAccessDenied())
        {
            throw new KafkaException(failure.Error.ForTopic(failure.ConsumerRecord.Topic, Rights.Read));
        }
    }
}
