using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// Whether a consumer's errors have passed. The client may tell of a lasting error only once, and never tells of its end. So a
/// partition's error stands until that partition is read again, and any other until it has not been repeated for a while.
/// </summary>
internal sealed class ReadErrors(string topic, string group, ILogger log)
{
    /// <summary>Several times the client's pause between two attempts to join a group.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly HashSet<TopicPartition> failing = [];
    private Deadline quiet, nextRetry;

    public Trouble Trouble { get; } = new(log, "Reading works again.");

    /// <summary>The error in words that name the topic, or the right that is lacking.</summary>
    public Error Explain(Error error) => error.IsAccessDenied()
        ? error.ForTopic(topic, Rights.Read).ForGroup(group, Rights.Read)
        : new Error(error.Code, $"The topic {topic} cannot be read: {error.Reason}", error.IsFatal);

    public void Note(KafkaException failure)
    {
        if (failure is ConsumeException { ConsumerRecord: { Topic: not null, Partition.IsSpecial: false } place })
            failing.Add(place.TopicPartition);
        else
            quiet = Deadline.After(QuietTime);
        Trouble.Raise(topic, Explain(failure.Error));
    }

    /// <summary>Notes that a record, or the partition's end, has been read.</summary>
    public void NoteRead(TopicPartition partition)
    {
        if (failing.Count > 0)
            failing.Remove(partition);
    }

    /// <summary>Clears the trouble if it has passed. Otherwise it has idle partitions fetched anew, to find out.</summary>
    public void Review(Assignments assignments)
    {
        if (Trouble.Current is null)
            return;
        failing.RemoveWhere(partition => assignments.Find(partition) is not { IsAtEnd: false });
        if (failing.Count == 0 && quiet.HasPassed)
            Trouble.Clear();
        else if (nextRetry.HasPassed)
        {
            nextRetry = Deadline.After(RetryInterval);
            assignments.FetchAnew(failing);
        }
    }
}
