using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>Stands for a record that is too large, or for a batch that cannot be unpacked. Its message is at most a part of one.</summary>
internal sealed class UnreadableRecord : ConsumeResult<byte[]?, byte[]?>
{
    public UnreadableRecord(TopicPartitionOffset place, long lastOffset, string reason)
    {
        TopicPartitionOffset = place;
        Message = new Message<byte[]?, byte[]?> { Value = [] };
        LastOffset = lastOffset;
        Reason = reason;
    }

    public long LastOffset { get; }

    public string Reason { get; }
}

internal static class ConsumeResults
{
    /// <summary>Where reading goes on after a record, an unreadable batch, or the event of a partition's end.</summary>
    public static long NextOffset(this ConsumeResult<byte[]?, byte[]?> record) => record switch
    {
        UnreadableRecord unreadable => unreadable.LastOffset + 1,
        { IsPartitionEOF: true } => record.Offset,
        _ => record.Offset + 1,
    };
}
