using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>A batch of records that librdkafka cannot unpack. Its error names the batch's first offset, but not the last.</summary>
internal static class UnreadableBatch
{
    public static bool IsCause(ConsumeException failure) =>
        failure.Error.Code is ErrorCode.Local_BadCompression or ErrorCode.Local_NotImplemented
        && failure.ConsumerRecord is { Topic: not null, Offset.IsSpecial: false };

    /// <summary>
    /// The first offset after the batch. Reading from any offset inside it gives the same error, so an exponential search finds
    /// the end in about 2 log n fetches, for a batch of n records.
    /// </summary>
    /// <exception cref="KafkaException">The broker did not answer.</exception>
    public static long FindEnd(KafkaClients clients, TopicPartitionOffset first)
    {
        var config = clients.Settings.ForReader(clients.Settings.Group);
        config["fetch.wait.max.ms"] = "20";
        config["fetch.error.backoff.ms"] = "20";
        config["fetch.message.max.bytes"] = "1"; // Kafka then sends one batch at a time.
        config.Remove("max.partition.fetch.bytes");
        using var consumer = new ProbeConsumer(clients, config, first);

        long inside = first.Offset;
        var outside = consumer.PartitionEnd();
        for (var step = 1L; outside - inside > 1; step *= 2)
        {
            var offset = inside + Math.Min(step, (outside - inside) / 2);
            if (consumer.IsInBatch(offset))
                inside = offset;
            else
                outside = offset;
        }

        return inside + 1;
    }

    private sealed class ProbeConsumer(KafkaClients clients, Dictionary<string, string> config, TopicPartitionOffset first) : IDisposable
    {
        private readonly IConsumer<Ignore, Ignore> consumer = clients.OffsetsOnlyConsumer(config);

        public long PartitionEnd() => consumer.QueryWatermarkOffsets(first.TopicPartition, KafkaClients.RequestTimeout).High;

        public bool IsInBatch(long offset)
        {
            consumer.Assign(new TopicPartitionOffset(first.TopicPartition, offset));
            var deadline = Deadline.After(2 * KafkaClients.RequestTimeout);
            while (!deadline.HasPassed)
            {
                try
                {
                    if (consumer.Consume(TimeSpan.FromMilliseconds(100)) is not null)
                        return false;
                }
                catch (ConsumeException failure) when (IsCause(failure))
                {
                    return failure.ConsumerRecord.Offset == first.Offset;
                }
                catch (ConsumeException failure) when (failure.Error.Code == ErrorCode.GroupAuthorizationFailed)
                {
                    // Reading from a given offset needs no group.
                }
            }

            throw new KafkaException(ErrorCode.Local_TimedOut);
        }

        public void Dispose() => consumer.Dispose();
    }
}
