using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>
/// Asks for offsets through a consumer that never joins its group. The admin API has the same requests, but in librdkafka
/// they time out for ever after one outage, and abort the process in the next. Every call blocks.
/// </summary>
internal sealed class OffsetClient(KafkaClients clients, string group) : IDisposable
{
    // The protocol asks for a partition's first and next offsets with these in place of a time.
    private const long Earliest = -2, Latest = -1;

    private readonly IConsumer<byte[]?, byte[]?> consumer = clients.Consumer(clients.Settings.ForReader(group));
    private volatile Error? groupRefusal;

    /// <summary>Where each partition starts and ends, as a reader of committed records sees it.</summary>
    public Dictionary<TopicPartition, OffsetRange> Ranges(IReadOnlyCollection<TopicPartition> partitions)
    {
        var starts = At(partitions, Earliest);
        var ends = At(partitions, Latest);
        if (starts.Values.Concat(ends.Values).Any(offset => offset < 0))
            throw new KafkaException(ErrorCode.OffsetNotAvailable);
        return partitions.ToDictionary(partition => partition, partition => new OffsetRange(starts[partition], ends[partition]));
    }

    /// <summary>The first offset of each partition at or after a time in Unix milliseconds. It is negative where there is none.</summary>
    public Dictionary<TopicPartition, long> At(IReadOnlyCollection<TopicPartition> partitions, long time)
    {
        var wanted = partitions.Select(partition => new TopicPartitionTimestamp(partition, new Timestamp(time, TimestampType.CreateTime)));
        try
        {
            return ByPartition(consumer.OffsetsForTimes([.. wanted], KafkaClients.RequestTimeout));
        }
        finally
        {
            ServeEvents();
        }
    }

    /// <summary>The group's committed offsets. One is negative where the group has none.</summary>
    public Dictionary<TopicPartition, long> Committed(IReadOnlyCollection<TopicPartition> partitions)
    {
        try
        {
            return ByPartition(consumer.Committed(partitions, KafkaClients.RequestTimeout));
        }
        catch (KafkaException failure)
        {
            // The request only times out when the group's coordinator may not be looked up. The reason comes as an event.
            ServeEvents();
            throw new KafkaException((groupRefusal ?? failure.Error).ForGroup(group, Rights.Describe));
        }
        finally
        {
            ServeEvents();
        }
    }

    public void Dispose() => consumer.Dispose();

    private static Dictionary<TopicPartition, long> ByPartition(List<TopicPartitionOffset> offsets) =>
        offsets.ToDictionary(each => each.TopicPartition, each => each.Offset.Value);

    /// <summary>A consumer queues its errors until it is polled.</summary>
    private void ServeEvents()
    {
        while (true)
        {
            try
            {
                consumer.Consume(TimeSpan.Zero);
                return;
            }
            catch (ConsumeException failure) when (!failure.Error.IsFatal)
            {
                if (failure.Error.Code == ErrorCode.GroupAuthorizationFailed)
                    groupRefusal = failure.Error;
            }
        }
    }
}
