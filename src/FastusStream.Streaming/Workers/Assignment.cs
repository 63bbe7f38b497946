using Confluent.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// One spell of reading a partition, and its records in flight. A partition that is assigned again gets a
/// new one, so a late record of the old spell can never move the offset. Only the consumer's thread uses
/// it, but for <see cref="IsStale"/> and <see cref="Fail"/>.
/// </summary>
internal sealed class Assignment(TopicPartition partition)
{
    private readonly Queue<KafkaJob> inFlight = new();
    private long? passed;
    private volatile bool stale;
    private volatile Error? failure;

    public TopicPartition Partition { get; } = partition;

    /// <summary>Whether its records are to be dropped, because they will be read again.</summary>
    public bool IsStale => stale;

    /// <summary>Why one of its records could not be delivered.</summary>
    public Error? Failure => failure;

    public bool IsPaused { get; set; }

    /// <summary>Whether a replay has read all that it wants of the partition.</summary>
    public bool IsAtEnd { get; set; }

    public int Count => inFlight.Count;

    public long Bytes { get; private set; }

    /// <summary>The oldest record that is not known to be finished.</summary>
    public TopicPartitionOffset Oldest => inFlight.Peek().Record.TopicPartitionOffset;

    public void Add(KafkaJob job)
    {
        inFlight.Enqueue(job);
        Bytes += job.Size;
        passed = null;
    }

    /// <summary>Notes that nothing needs work between the last record added and this offset.</summary>
    public void PassTo(long offset) => passed = offset;

    /// <summary>Forgets the finished records at the front, and gives the offset after them. Null means no progress.</summary>
    public TopicPartitionOffset? Advance()
    {
        ConsumeResult<byte[]?, byte[]?>? last = null;
        while (inFlight.TryPeek(out var job) && job.IsFinished)
        {
            Bytes -= job.Size;
            last = inFlight.Dequeue().Record;
        }

        if (inFlight.Count == 0 && passed is { } offset)
        {
            passed = null;
            return new TopicPartitionOffset(Partition, offset);
        }

        return last is null ? null : new TopicPartitionOffset(Partition, last.Offset + 1, last.LeaderEpoch);
    }

    public void End() => stale = true;

    /// <summary>Ends the spell because a delivery failed, so that the partition is read again from <see cref="Oldest"/>.</summary>
    public void Fail(Error error)
    {
        failure ??= error;
        stale = true;
    }
}
