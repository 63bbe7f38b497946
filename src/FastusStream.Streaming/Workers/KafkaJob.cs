using Confluent.Kafka;
using FastusStream.Streaming.Cascade;

namespace FastusStream.Streaming.Workers;

/// <summary>A record of the input topic, from the moment it is consumed until its output is acknowledged.</summary>
internal sealed class KafkaJob(ConsumeResult<byte[]?, byte[]?> record, Assignment assignment) : Job
{
    private volatile bool finished;

    public ConsumeResult<byte[]?, byte[]?> Record { get; } = record;

    public Assignment Assignment { get; } = assignment;

    /// <summary>Where the article stood. For a replayed dead letter, that is where it first stood.</summary>
    public TopicPartitionOffset Source { get; set; } = record.TopicPartitionOffset;

    public int Size => Record.Message.Value?.Length ?? 0;

    /// <summary>The record for the output topic, unless the job failed.</summary>
    public Message<byte[]?, byte[]?>? Output { get; set; }

    /// <summary>How many its result holds. Null for a tombstone.</summary>
    public int? Templates { get; set; }

    /// <summary>A stale job's partition will be read again, here or elsewhere. A tombstone has nothing to read.</summary>
    public override bool NeedsWork => base.NeedsWork && !Assignment.IsStale && Output is null;

    /// <summary>Whether the broker has acknowledged the result or the dead letter.</summary>
    public bool IsFinished
    {
        get => finished;
        set => finished = value;
    }
}
