using Confluent.Kafka;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>A record of the input topic, from the moment it is consumed until its output is acknowledged.</summary>
internal sealed class KafkaJob(ConsumeResult<byte[]?, byte[]?> record, Assignment assignment) : Job
{
    /// <summary>Many times what a batch of ordinary articles takes.</summary>
    private const long SlowMilliseconds = 500;

    private volatile bool processed, finished;
    private long slowAt = long.MaxValue;

    public ConsumeResult<byte[]?, byte[]?> Record { get; } = record;

    public Assignment Assignment { get; } = assignment;

    /// <summary>Where the article stood. For a replayed dead letter, that is where it first stood.</summary>
    public TopicPartitionOffset Source { get; set; } = record.TopicPartitionOffset;

    public int Size { get; } = record.Message.Size();

    /// <summary>The record for the output topic, unless the job failed.</summary>
    public Message<byte[]?, byte[]?>? Output { get; set; }

    /// <summary>How many its result holds. Null for a tombstone.</summary>
    public int? Templates { get; set; }

    /// <summary>A stale job's partition will be read again, here or elsewhere. A tombstone has nothing to read.</summary>
    public override bool NeedsWork => base.NeedsWork && !Assignment.IsStale && Output is null;

    /// <summary>Whether it has left its lane, with an output or a failure.</summary>
    public bool IsProcessed
    {
        get => processed;
        set => processed = value;
    }

    /// <summary>Whether it was started long ago and is still in its lane, because it or another of its batch is slow.</summary>
    public bool IsSlow => !processed && Environment.TickCount64 >= Volatile.Read(ref slowAt);

    /// <summary>Whether the broker has acknowledged the result or the dead letter.</summary>
    public bool IsFinished
    {
        get => finished;
        set => finished = value;
    }

    /// <summary>Notes that a lane has begun with it.</summary>
    public void Start() => Volatile.Write(ref slowAt, Environment.TickCount64 + SlowMilliseconds);
}
