using System.Threading.Channels;
using Akka;
using Akka.Streams.Dsl;
using Confluent.Kafka;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// The input topic as a stream. One thread owns the consumer from first poll to close. An offset is stored
/// only when its record and all before it are finished, so delivery is at least once. Back-pressure reaches
/// it from the far end: it takes no more while <see cref="WorkerSettings.MaxInFlight"/> are unfinished.
/// </summary>
internal sealed partial class KafkaSource
{
    private static readonly TimeSpan PollTime = TimeSpan.FromMilliseconds(100);

    private readonly WorkerSettings settings;
    private readonly ILogger log;
    private readonly IConsumer<byte[]?, byte[]?> consumer;
    private readonly Assignments assignments;
    private readonly Trouble unreadable;
    private readonly TimeSpan pauseAfter;
    private readonly Channel<IReadOnlyList<KafkaJob>> batches = Channel.CreateUnbounded<IReadOnlyList<KafkaJob>>(new() { SingleReader = true, SingleWriter = true });
    private readonly List<KafkaJob> batch = [];

    public KafkaSource(KafkaClients clients, WorkerSettings settings, ILogger log)
    {
        (this.settings, this.log) = (settings, log);
        unreadable = new Trouble(log, "Reading works again.");

        // Neither waiting for room nor draining may keep the thread from polling for long enough to leave the group.
        var longestWait = clients.Settings.MaxPollInterval / 3;
        pauseAfter = Shorter(settings.PauseAfter, longestWait);

        var config = clients.Settings.ForConsumer();
        config["enable.partition.eof"] = settings.Range is null ? "false" : "true";
        consumer = clients.Consumer(config, builder => builder
            .SetPartitionsAssignedHandler((_, partitions) => assignments!.Add(partitions))
            .SetPartitionsRevokedHandler((_, partitions) =>
            {
                Emit();
                assignments!.Revoke(partitions.Select(each => each.TopicPartition), Shorter(settings.DrainTimeout, longestWait));
            })
            .SetPartitionsLostHandler((_, partitions) => assignments!.Revoke(partitions.Select(each => each.TopicPartition), TimeSpan.Zero)));
        assignments = new Assignments(consumer, log);
    }

    public Source<IReadOnlyList<KafkaJob>, NotUsed> Records => ChannelSource.FromReader(batches.Reader);

    /// <inheritdoc cref="Assignments.Partitions"/>
    public IReadOnlyList<TopicPartition> Partitions => assignments.Partitions;

    /// <summary>Records that are consumed and not yet finished, a moment ago.</summary>
    public int InFlight => assignments.InFlight.Count;

    /// <summary>Why records cannot be read or delivered now, or null.</summary>
    public string? Problem => assignments.Problem ?? unreadable.Current;

    /// <inheritdoc cref="Assignments.Wake"/>
    public void Wake() => assignments.Wake();

    /// <summary>Consumes until told to stop, then drains, commits and closes. The result is whether nothing was left in flight.</summary>
    public Task<bool> RunAsync(CancellationToken stop) => Task.Factory.StartNew(
        () =>
        {
            using (consumer)
            {
                try
                {
                    consumer.Subscribe(settings.Topics.Input);
                    Consume(stop);
                }
                finally
                {
                    batches.Writer.Complete();
                }

                var drained = assignments.Revoke(Partitions, settings.DrainTimeout);
                var committed = Commit();
                consumer.Close();
                return drained && committed;
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;

    private void Consume(CancellationToken stop)
    {
        var pauseAt = Deadline.After(pauseAfter);
        while (!stop.IsCancellationRequested)
        {
            assignments.StoreFinished();
            var (count, bytes) = assignments.InFlight;
            var full = count >= settings.MaxInFlight || bytes >= settings.MaxBytesInFlight || assignments.IsBackingOff;
            if (!full)
                pauseAt = Deadline.After(pauseAfter);

            if (full && !pauseAt.HasPassed)
                assignments.WaitForProgress();
            else
            {
                assignments.Pause(all: full);
                Poll();
            }
        }
    }

    /// <summary>Waits for one record, and takes with it those that are already here.</summary>
    private void Poll()
    {
        try
        {
            for (var taken = 0; taken < Lanes.BatchSize && consumer.Consume(taken == 0 ? PollTime : TimeSpan.Zero) is { } record; taken++)
            {
                unreadable.Clear();
                Take(record);
            }
        }
        catch (KafkaException failure) when (!failure.Error.IsFatal)
        {
            unreadable.Raise($"{failure.Error.Code}", $"The topic {settings.Topics.Input} cannot be read: {failure.Error.Reason}");
        }
        finally
        {
            Emit();
        }
    }

    private void Take(ConsumeResult<byte[]?, byte[]?> record)
    {
        if (assignments.Find(record.TopicPartition) is not { IsAtEnd: false } assignment)
            return;
        if (settings.Range is { } range && !IsWanted(record, assignment, range))
            return;
        var job = new KafkaJob(record, assignment);
        assignment.Add(job);
        batch.Add(job);
    }

    /// <summary>Passes over whatever a replay does not want, including offsets that hold no record.</summary>
    private bool IsWanted(ConsumeResult<byte[]?, byte[]?> record, Assignment assignment, IReadRange range)
    {
        var (start, end) = range.Offsets(assignment.Partition);
        if (record.Offset >= end)
        {
            // Not the end itself, which may lie behind what another process of this replay has committed.
            assignment.PassTo(record.Offset);
            assignment.IsAtEnd = true;
        }
        else if (record.IsPartitionEOF)
            assignment.PassTo(record.Offset);
        else if (record.Offset < start)
            consumer.Seek(new TopicPartitionOffset(assignment.Partition, start));
        else if (range.Includes(record.Message.Timestamp))
            return true;
        else
            assignment.PassTo(record.Offset + 1);
        return false;
    }

    private void Emit()
    {
        if (batch.Count > 0)
            batches.Writer.TryWrite([.. batch]);
        batch.Clear();
    }

    private bool Commit()
    {
        try
        {
            consumer.Commit();
        }
        catch (KafkaException failure) when (failure.Error.Code != ErrorCode.Local_NoOffset)
        {
            LogCommitFailed(log, failure.Error.Reason);
            return false;
        }
        catch (KafkaException)
        {
            // Nothing was finished since the last commit.
        }

        return true;
    }

    [LoggerMessage(LogLevel.Warning, "The last commit failed, so some articles will be processed again: {Reason}")]
    private static partial void LogCommitFailed(ILogger log, string reason);
}
