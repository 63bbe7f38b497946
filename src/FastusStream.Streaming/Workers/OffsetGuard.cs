using Confluent.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// Keeps a worker from acting on offsets that may no longer hold: when the group may have given its partitions away, and when its
/// input topic was made again. It runs on the consumer's thread.
/// </summary>
internal sealed partial class OffsetGuard(
    IConsumer<byte[]?, byte[]?> consumer,
    Assignments assignments,
    GroupMembership membership,
    TopicIdentity identity,
    ResultProducer producer,
    WorkerSettings settings,
    ILogger log)
{
    private static readonly TimeSpan CommitRetry = TimeSpan.FromSeconds(1);

    private int doubtsHandled, recreationsHandled;
    private bool mustCommitStart;
    private Deadline nextCommit;

    /// <summary>Acts on what has happened since the last call, and stores the offsets of what is finished.</summary>
    /// <exception cref="IOException">A replay's topic was made again, so its range means nothing any more.</exception>
    public void Review()
    {
        var doubts = membership.Doubts;
        if (doubts != doubtsHandled)
        {
            doubtsHandled = doubts;
            DropUnfinished();
        }

        if (identity.Recreations != recreationsHandled)
            StartOver();
        assignments.StoreFinished();
        if (mustCommitStart && nextCommit.HasPassed)
            CommitStart();
    }

    /// <summary>The same, with a fresh look at the topic. An offset of the old topic must not pass to a partition's next owner.</summary>
    public void ReviewBeforeHandOver()
    {
        if (membership.IsCertain)
            identity.CheckAsync().GetAwaiter().GetResult();
        nextCommit = default;
        Review();
    }

    /// <summary>Whether a record may be worked on. If not, it will be read again.</summary>
    public bool Admits(ConsumeResult<byte[]?, byte[]?> record, Assignment assignment)
    {
        if (membership.IsCertain && !mustCommitStart)
            return true;

        // An outage is also when a topic is most likely to have been made again.
        identity.CheckAsync().GetAwaiter().GetResult();
        Review();
        if (assignment.IsStale)
            return false;

        // Nothing of the partition is in flight, so all before this record is finished. Only a member may commit.
        var position = new TopicPartitionOffset(record.TopicPartition, record.Offset);
        if (!mustCommitStart && TryCommit([position]))
        {
            membership.Settle(doubtsHandled);
            return true;
        }

        assignments.Restart(position);
        Thread.Sleep(CommitRetry / 4);
        return false;
    }

    private void DropUnfinished()
    {
        assignments.StoreFinished();
        var unfinished = assignments.All.Where(each => each.Count > 0).ToList();
        unfinished.ForEach(each => each.End());
        producer.DropQueued();
        var count = unfinished.Sum(each => each.Count);
        if (count > 0)
            LogDropped(log, count);
    }

    private void StartOver()
    {
        var topic = settings.Topics.Input;
        if (settings.Range is not null)
            throw new IOException($"the topic {topic} was deleted and made again during the replay. Start the replay again.");

        var recreations = identity.Recreations;
        foreach (var partition in assignments.Partitions)
            assignments.Restart(new TopicPartitionOffset(partition, Offset.Beginning));
        recreationsHandled = recreations;
        mustCommitStart = true;
        LogRecreated(log, topic);
    }

    /// <summary>The client's own commits never go back, so without this one it would commit nothing below its old offsets.</summary>
    private void CommitStart()
    {
        List<TopicPartitionOffset> starts = [.. assignments.Partitions.Select(partition => new TopicPartitionOffset(partition, 0))];
        mustCommitStart = starts.Count > 0 && !TryCommit(starts);
        nextCommit = Deadline.After(CommitRetry);
    }

    private bool TryCommit(List<TopicPartitionOffset> offsets)
    {
        try
        {
            consumer.Commit(offsets);
            return true;
        }
        catch (KafkaException failure) when (!failure.Error.IsFatal)
        {
            // The worker has been dropped, or the group is rebalancing. The next polls tell which.
            return false;
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The worker was frozen, cut off or dropped from its group, so {Count} unfinished articles will be read again.")]
    private static partial void LogDropped(ILogger log, int count);

    [LoggerMessage(LogLevel.Warning, "The topic {Topic} was deleted and made again. The new one is read from its start.")]
    private static partial void LogRecreated(ILogger log, string topic);
}
