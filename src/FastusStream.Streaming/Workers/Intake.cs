using Confluent.Kafka;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>Turns what the consumer has fetched into batches of jobs. It runs on the consumer's thread.</summary>
internal sealed class Intake(
    BoundedConsumer consumer,
    Assignments assignments,
    OffsetGuard guard,
    ReadErrors errors,
    WorkerSettings settings,
    Action<IReadOnlyList<KafkaJob>> emit)
{
    /// <summary>How often a record may fail to be copied, while memory is ample, before it is taken to be too large.</summary>
    private const int CopyAttempts = 3;

    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    // All of one partition, so that a slow article keeps no other partition's articles waiting in its lane.
    private readonly List<KafkaJob> batch = [];
    private readonly Dictionary<TopicPartitionOffset, int> failedCopies = [];

    /// <summary>Waits for one record, and takes with it those that are already here.</summary>
    /// <exception cref="KafkaException">The consumer has failed for good.</exception>
    public void Poll()
    {
        try
        {
            var room = settings.MaxBytesInFlight - (assignments.InFlight - assignments.HeldUp).Bytes;
            for (var taken = 0; taken == 0 || (taken < Lanes.BatchSize && room > 0); taken++)
            {
                if (consumer.Consume(taken == 0 ? PollTime : TimeSpan.Zero) is not { } record)
                    break;
                errors.NoteRead(record.TopicPartition);
                room -= Take(record);
            }
        }
        catch (KafkaException failure) when (failure.Error.IsFatal)
        {
            throw new KafkaException(errors.Explain(failure.Error));
        }
        catch (KafkaException failure)
        {
            errors.Note(failure);
        }
        catch (OutOfMemoryException)
        {
            if (!TryReadAgain())
                throw;
        }
        finally
        {
            Flush();
        }
    }

    /// <summary>Hands on the batch that is being gathered.</summary>
    public void Flush()
    {
        if (batch.Count > 0)
            emit([.. batch]);
        batch.Clear();
    }

    /// <summary>The result is how many bytes it has added to those in flight.</summary>
    private int Take(ConsumeResult<byte[]?, byte[]?> record)
    {
        if (assignments.Find(record.TopicPartition) is not { IsAtEnd: false } assignment || !guard.Admits(record, assignment))
            return 0;
        if (!IsWanted(record, assignment))
            return 0;
        if (batch.Count > 0 && batch[0].Assignment != assignment)
            Flush();

        var job = new KafkaJob(record, assignment);
        batch.Add(job);
        assignment.Add(job);
        return job.Size;
    }

    /// <summary>Passes over offsets that hold no record, and over whatever a replay does not want.</summary>
    private bool IsWanted(ConsumeResult<byte[]?, byte[]?> record, Assignment assignment)
    {
        var (start, end) = settings.Range?.Offsets(assignment.Partition) ?? new OffsetRange(0, long.MaxValue);
        if (record.Offset >= end)
        {
            // Not the end itself, which may lie behind what another process of this replay has committed.
            assignment.PassTo(record.Offset);
            assignment.IsAtEnd = true;
        }
        else if (record.IsPartitionEOF)
            assignment.PassTo(record.Offset);
        else if (record.NextOffset() <= start)
            consumer.Client.Seek(new TopicPartitionOffset(assignment.Partition, start));
        else if (record is UnreadableRecord || settings.Range?.Includes(record.Message.Timestamp) != false)
            return true;
        else
            assignment.PassTo(record.NextOffset());
        return false;
    }

    /// <summary>The client does not say which record it failed to copy, but its position is past it. False if there is none.</summary>
    private bool TryReadAgain()
    {
        var found = false;
        foreach (var assignment in assignments.All.ToList())
        {
            var position = consumer.Client.Position(assignment.Partition);
            if (position.IsSpecial || position.Value <= assignment.Next || assignment.IsAtEnd)
                continue;
            ReadAgain(new TopicPartitionOffset(assignment.Partition, position - 1));
            found = true;
        }

        return found;
    }

    private void ReadAgain(TopicPartitionOffset place)
    {
        var attempts = failedCopies.GetValueOrDefault(place) + 1;
        failedCopies[place] = attempts;
        if (attempts >= CopyAttempts && HeapGuard.IsMemoryAmple())
        {
            // The limit holds for a key and a value before they are copied, but the client copies headers unasked.
            failedCopies.Remove(place);
            Take(new UnreadableRecord(place, place.Offset, "the record, with its headers, does not fit the worker's memory"));
            return;
        }

        consumer.Client.Seek(place);
        var error = new Error(ErrorCode.Local_CritSysResource, "Memory ran out while a record was read. It will be read again.");
        assignments.BackOff(place.TopicPartition, error);
    }
}
