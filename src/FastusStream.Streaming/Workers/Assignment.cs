using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// One spell of reading a partition, and its records in flight. A partition that is assigned again gets a
/// new one, so a late record of the old spell can never move the offset. Only the consumer's thread uses
/// it, but for <see cref="IsStale"/>, <see cref="Fail"/> and <see cref="TryTakeSendable"/>.
/// </summary>
internal sealed class Assignment(TopicPartition partition)
{
    private readonly Queue<KafkaJob> inFlight = new();
    private readonly ConcurrentQueue<KafkaJob> unsent = new();
    private long? passed;
    private volatile bool stale;
    private volatile Error? failure;

    public TopicPartition Partition { get; } = partition;

    /// <summary>Whether its records are to be dropped, because they will be read again.</summary>
    public bool IsStale => stale;

    /// <summary>Why one of its records could not be finished, through no fault of the record.</summary>
    public Error? Failure => failure;

    public bool IsPaused { get; set; }

    /// <summary>Whether a replay has read all that it wants of the partition.</summary>
    public bool IsAtEnd { get; set; }

    /// <summary>Whether its oldest record has been in a lane for so long that other partitions should not wait for it.</summary>
    public bool IsHeldUp { get; private set; }

    /// <summary>The offset after all that was added or passed. Null before the first.</summary>
    public long? Next { get; private set; }

    /// <summary>Where the next spell is to start, if that is not at the oldest unfinished record.</summary>
    public TopicPartitionOffset? RestartAt { get; set; }

    public int Count => inFlight.Count;

    public long Bytes { get; private set; }

    /// <summary>The oldest record that is not known to be finished.</summary>
    public TopicPartitionOffset Oldest => inFlight.Peek().Record.TopicPartitionOffset;

    public void Add(KafkaJob job)
    {
        inFlight.Enqueue(job);
        unsent.Enqueue(job);
        Bytes += job.Size;
        Next = job.Record.NextOffset();
        passed = null;
    }

    /// <summary>Notes that nothing needs work between the last record added and this offset.</summary>
    public void PassTo(long offset)
    {
        // Straight after a record, its own offset is stored, which also has the leader's epoch.
        if (offset != Next)
            passed = offset;
        Next = offset;
    }

    /// <summary>Forgets the finished records at the front, and gives the offset after them. Null means no progress.</summary>
    public TopicPartitionOffset? Advance()
    {
        ConsumeResult<byte[]?, byte[]?>? last = null;
        while (inFlight.TryPeek(out var job) && job.IsFinished)
        {
            Bytes -= job.Size;
            last = inFlight.Dequeue().Record;
        }

        IsHeldUp = inFlight.TryPeek(out var oldest) && oldest.IsSlow;
        if (inFlight.Count == 0 && passed is { } offset)
        {
            passed = null;
            return new TopicPartitionOffset(Partition, offset);
        }

        return last is null ? null : new TopicPartitionOffset(Partition, last.NextOffset(), last.LeaderEpoch);
    }

    /// <summary>The oldest job that has not been sent, if it has left its lane. Only the sink calls this.</summary>
    public bool TryTakeSendable([NotNullWhen(true)] out KafkaJob? job) =>
        unsent.TryPeek(out job) && job.IsProcessed && unsent.TryDequeue(out job);

    public void End() => stale = true;

    /// <summary>Ends the spell, so that the partition is read again from <see cref="Oldest"/>. The error's reason is logged.</summary>
    public void Fail(Error error)
    {
        failure ??= error;
        stale = true;
    }
}
