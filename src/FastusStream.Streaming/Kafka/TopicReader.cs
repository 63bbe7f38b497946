using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>Reads partitions outside any group, and commits nothing. One thread at a time may use it.</summary>
internal sealed class TopicReader : IDisposable
{
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100), Patience = TimeSpan.FromSeconds(30);

    private readonly IConsumer<byte[]?, byte[]?> consumer;

    public TopicReader(KafkaClients clients)
    {
        var config = clients.Settings.ForConsumer();
        config["group.id"] = $"{clients.Settings.Group}-reader"; // The client wants one, though it never joins.
        config["enable.auto.commit"] = "false";
        config["enable.partition.eof"] = "true";
        config["auto.offset.reset"] = "earliest";
        config.Remove("group.instance.id");
        consumer = clients.Consumer(config);
    }

    /// <summary>The records in the ranges, in order within each partition.</summary>
    /// <exception cref="IOException">The broker stopped answering.</exception>
    public IEnumerable<ConsumeResult<byte[]?, byte[]?>> Read(IReadOnlyDictionary<TopicPartition, OffsetRange> ranges, CancellationToken stop)
    {
        var open = ranges.Where(each => each.Value.Count > 0).ToDictionary();
        Start(open.Select(each => new TopicPartitionOffset(each.Key, each.Value.Start)));
        var deadline = Deadline.After(Patience);
        while (open.Count > 0)
        {
            stop.ThrowIfCancellationRequested();
            if (consumer.Consume(PollTime) is not { } record)
            {
                if (deadline.HasPassed)
                    throw new IOException($"Kafka sent nothing of the topic {open.Keys.First().Topic} for {Patience.TotalSeconds:0} s");
                continue;
            }

            if (!open.TryGetValue(record.TopicPartition, out var range))
                continue;
            if (!record.IsPartitionEOF && record.Offset < range.End)
                yield return record;
            if (record.IsPartitionEOF || record.Offset + 1 >= range.End)
                open.Remove(record.TopicPartition);
            deadline = Deadline.After(Patience);
        }

        consumer.Unassign();
    }

    /// <summary>Starts to follow partitions with <see cref="Next"/>.</summary>
    public void Start(IEnumerable<TopicPartitionOffset> positions) => consumer.Assign(positions);

    /// <summary>The next record, or null if none comes soon.</summary>
    public ConsumeResult<byte[]?, byte[]?>? Next() => consumer.Consume(PollTime) is { IsPartitionEOF: false } record ? record : null;

    public void Dispose() => consumer.Dispose();
}
