using Confluent.Kafka;
using FastusStream.Formats.Input;

namespace FastusStream.Streaming.Kafka;

/// <summary>
/// A consumer that no record can block or swamp. It copies no key or value past the limit, and steps over a batch that cannot be
/// unpacked. It gives an <see cref="UnreadableRecord"/> for either. One thread at a time may use it.
/// </summary>
internal sealed class BoundedConsumer : IDisposable
{
    /// <summary>How much of a key or value past the limit is kept, so that its dead letter shows what it was.</summary>
    private const int SampleBytes = 4096;

    private readonly KafkaClients clients;
    private readonly BoundedBytes key = new(), value = new();

    /// <inheritdoc cref="KafkaClients.Consumer"/>
    public BoundedConsumer(
        KafkaClients clients,
        Dictionary<string, string> config,
        Action<ConsumerBuilder<byte[]?, byte[]?>>? configure = null,
        Action? disconnected = null)
    {
        this.clients = clients;
        Client = clients.Consumer(config, Configure, disconnected);

        void Configure(ConsumerBuilder<byte[]?, byte[]?> builder)
        {
            builder.SetKeyDeserializer(key).SetValueDeserializer(value);
            configure?.Invoke(builder);
        }
    }

    /// <summary>For all but consuming.</summary>
    public IConsumer<byte[]?, byte[]?> Client { get; }

    /// <summary>The next record or end of a partition, or null if none comes in time.</summary>
    /// <exception cref="OutOfMemoryException">A record could not be copied. The consumer's position is past it all the same.</exception>
    public ConsumeResult<byte[]?, byte[]?>? Consume(TimeSpan timeout)
    {
        try
        {
            var record = Client.Consume(timeout);
            return record is { IsPartitionEOF: false } ? Bounded(record) : record;
        }
        catch (ConsumeException failure) when (failure.InnerException is OutOfMemoryException)
        {
            throw failure.InnerException;
        }
        catch (ConsumeException failure) when (UnreadableBatch.IsCause(failure))
        {
            return StepOver(failure);
        }
    }

    public void Dispose() => Client.Dispose();

    private ConsumeResult<byte[]?, byte[]?> Bounded(ConsumeResult<byte[]?, byte[]?> record)
    {
        var headerBytes = record.Message.Headers?.Sum(header => header.Key.Length + (header.GetValueBytes()?.LongLength ?? 0)) ?? 0;
        if (Math.Max(key.LastLength + headerBytes, value.LastLength) <= InputLimits.RecordBytes)
            return record;

        var reason = InputLimits.TooLarge(key.LastLength + headerBytes + value.LastLength);
        var tooLarge = new UnreadableRecord(record.TopicPartitionOffset, record.Offset, reason);
        tooLarge.Message.Key = record.Message.Key;
        tooLarge.Message.Value = record.Message.Value ?? [];
        tooLarge.Message.Timestamp = record.Message.Timestamp;
        return tooLarge;
    }

    private UnreadableRecord StepOver(ConsumeException failure)
    {
        // If the batch's end cannot be found now, the same error must come again.
        var first = new TopicPartitionOffset(failure.ConsumerRecord.TopicPartition, failure.ConsumerRecord.Offset);
        Client.Seek(first);
        var end = UnreadableBatch.FindEnd(clients, first);
        Client.Seek(new TopicPartitionOffset(first.TopicPartition, end));

        var reason = $"the batch at offsets {first.Offset.Value} to {end - 1} is damaged, or unpacks to more than "
            + $"receive.message.max.bytes: {failure.Error.Reason}";
        return new UnreadableRecord(first, end - 1, reason);
    }

    /// <summary>Sees the bytes while they are still in librdkafka's own memory.</summary>
    private sealed class BoundedBytes : IDeserializer<byte[]?>
    {
        /// <summary>The true length of the bytes that it was last given.</summary>
        public int LastLength { get; private set; }

        public byte[]? Deserialize(ReadOnlySpan<byte> data, bool isNull, SerializationContext context)
        {
            LastLength = data.Length;
            if (isNull)
                return null;
            return data.Length <= InputLimits.RecordBytes ? data.ToArray() : data[..SampleBytes].ToArray();
        }
    }
}
