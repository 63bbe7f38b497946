using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// The input topic as batches of jobs. One thread owns the consumer from first poll to close. An offset is stored
/// only when its record and all before it are finished, so delivery is at least once. Back-pressure reaches
/// it from the far end: it takes no more while <see cref="WorkerSettings.MaxInFlight"/> are unfinished.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Only its own thread may dispose the consumer, and does so as it ends.")]
internal sealed partial class KafkaSource
{
    private readonly WorkerSettings settings;
    private readonly ILogger log;
    private readonly GroupMembership membership;
    private readonly ProgressSignal progress;
    private readonly BoundedConsumer consumer;
    private readonly Assignments assignments;
    private readonly TopicIdentity identity;
    private readonly OffsetGuard guard;
    private readonly ReadErrors errors;
    private readonly Intake intake;
    private readonly TimeSpan pauseAfter, handOverTime;
    private readonly Channel<IReadOnlyList<KafkaJob>> batches = Channel.CreateUnbounded<IReadOnlyList<KafkaJob>>();

    public KafkaSource(
        KafkaClients clients,
        WorkerSettings settings,
        GroupMembership membership,
        ResultProducer producer,
        ProgressSignal progress,
        ILogger log)
    {
        (this.settings, this.membership, this.progress, this.log) = (settings, membership, progress, log);

        // Neither waiting for room nor draining may keep the thread from polling for long enough to leave the group.
        var longestWait = clients.Settings.MaxPollInterval / 3;
        pauseAfter = Shorter(settings.PauseAfter, longestWait);
        handOverTime = Shorter(settings.DrainTimeout, longestWait);

        // A replay has its own bounds, whatever setting it shares with the workers.
        var config = clients.Settings.ForConsumer();
        if (settings.Range is not null)
            config["auto.offset.reset"] = "earliest";

        consumer = new BoundedConsumer(clients, config, HandleRebalances, disconnected: membership.Doubt);
        assignments = new Assignments(consumer.Client, log);
        identity = new TopicIdentity(clients, settings.Topics.Input);
        guard = new OffsetGuard(consumer.Client, assignments, membership, identity, producer, settings, log);
        errors = new ReadErrors(settings.Topics.Input, clients.Settings.Group, log);
        intake = new Intake(consumer, assignments, guard, errors, settings, batch => batches.Writer.TryWrite(batch));
    }

    /// <summary>Each is of one partition. Several lanes may read them.</summary>
    public ChannelReader<IReadOnlyList<KafkaJob>> Batches => batches.Reader;

    /// <inheritdoc cref="Assignments.Partitions"/>
    public IReadOnlyList<TopicPartition> Partitions => assignments.Partitions;

    /// <summary>Records that are consumed and not yet finished, a moment ago.</summary>
    public int InFlight => assignments.InFlight.Count;

    /// <summary>Why records cannot be read or delivered now, or null.</summary>
    public string? Problem => assignments.Trouble.Current ?? errors.Trouble.Current;

    /// <inheritdoc cref="Trouble.Denial"/>
    public Error? Denial => assignments.Trouble.Denial ?? errors.Trouble.Denial;

    /// <summary>Consumes until told to stop, then drains, commits and closes. The result is whether nothing was left in flight.</summary>
    public Task<bool> RunAsync(CancellationToken stop) =>
        Task.Factory.StartNew(() => Run(stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;

    private bool Run(CancellationToken stop)
    {
        using var closing = consumer;
        using var done = new CancellationTokenSource();
        try
        {
            // The topic's id must be known before its first record is read.
            identity.CheckAsync().GetAwaiter().GetResult();
            _ = identity.WatchAsync(done.Token);
            consumer.Client.Subscribe(settings.Topics.Input);
            Consume(stop);
        }
        finally
        {
            done.Cancel();
            batches.Writer.Complete();
        }

        var drained = GiveUp(Partitions, settings.DrainTimeout);
        var committed = Commit();
        consumer.Client.Close();
        return drained && committed;
    }

    private void Consume(CancellationToken stop)
    {
        var pauseAt = Deadline.After(pauseAfter);
        while (!stop.IsCancellationRequested)
        {
            guard.Review();
            errors.Review(assignments);
            var mustWait = IsFull() || assignments.IsBackingOff || settings.MustHold();
            if (!mustWait)
                pauseAt = Deadline.After(pauseAfter);

            if (mustWait && !pauseAt.HasPassed)
                progress.Wait();
            else
            {
                assignments.Pause(all: mustWait);
                intake.Poll();
            }
        }
    }

    /// <summary>What waits behind a slow article leaves the other partitions their room, up to as much again.</summary>
    private bool IsFull()
    {
        var limit = new Workload(settings.MaxInFlight, settings.MaxBytesInFlight);
        return (assignments.InFlight - assignments.HeldUp).Reaches(limit) || assignments.InFlight.Reaches(limit + limit);
    }

    private void HandleRebalances(ConsumerBuilder<byte[]?, byte[]?> builder) => builder
        .SetPartitionsAssignedHandler((_, partitions) => assignments.Add(partitions))
        .SetPartitionsRevokedHandler((_, partitions) =>
        {
            intake.Flush();
            GiveUp([.. partitions.Select(each => each.TopicPartition)], handOverTime);
        })
        .SetPartitionsLostHandler((_, partitions) =>
        {
            membership.Doubt();
            GiveUp([.. partitions.Select(each => each.TopicPartition)], TimeSpan.Zero);
        });

    /// <summary>Gives partitions up, once their records are finished or the time is over. The result is whether all were.</summary>
    private bool GiveUp(IReadOnlyList<TopicPartition> partitions, TimeSpan patience)
    {
        var leaving = partitions.Where(partition => assignments.Find(partition) is not null).ToList();
        if (leaving.Count == 0)
            return true;

        var deadline = Deadline.After(patience);
        var spells = leaving.ConvertAll(partition => assignments.Find(partition)!);
        guard.ReviewBeforeHandOver();
        while (spells.Exists(each => each.Count > 0 && !each.IsStale) && !deadline.HasPassed)
        {
            progress.Wait();
            guard.Review();
        }

        var unfinished = spells.Sum(each => each.Count);
        var isStillSending = spells.Exists(each => each.Count > 0 && !each.IsStale);
        assignments.Remove(leaving);
        if (isStillSending)
        {
            // Their results must not leave the producer's queue after those of the next owner.
            LogAbandoned(log, unfinished);
            membership.Doubt();
            guard.Review();
        }

        return unfinished == 0;
    }

    private bool Commit()
    {
        try
        {
            consumer.Client.Commit();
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

    [LoggerMessage(
        LogLevel.Warning, "{Count} articles were unfinished when their partitions were given up. The next owner will process them.")]
    private static partial void LogAbandoned(ILogger log, int count);

    [LoggerMessage(LogLevel.Warning, "The last commit failed, so some articles will be processed again: {Reason}")]
    private static partial void LogCommitFailed(ILogger log, string reason);
}
