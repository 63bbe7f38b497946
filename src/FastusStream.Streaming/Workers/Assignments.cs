using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>The partitions that a consumer holds: their offsets, pauses and rewinds. It runs on the consumer's thread.</summary>
internal sealed partial class Assignments(IConsumer<byte[]?, byte[]?> consumer, ILogger log)
{
    private readonly Dictionary<TopicPartition, Assignment> held = [];
    private readonly HashSet<TopicPartition> failing = [];
    private volatile TopicPartition[] partitions = [];
    private Deadline backOff;

    /// <summary>The partitions held now. Any thread may ask.</summary>
    public IReadOnlyList<TopicPartition> Partitions => partitions;

    public IReadOnlyCollection<Assignment> All => held.Values;

    /// <summary>Why records cannot be finished now, through no fault of theirs.</summary>
    public Trouble Trouble { get; } = new(log, "Results are delivered again.");

    /// <summary>As of the last <see cref="StoreFinished"/>.</summary>
    public Workload InFlight { get; private set; }

    /// <summary>The part of <see cref="InFlight"/> that waits behind a slow article.</summary>
    public Workload HeldUp { get; private set; }

    /// <summary>Whether a record failed so recently that it is too soon to try again.</summary>
    public bool IsBackingOff => !backOff.HasPassed;

    public Assignment? Find(TopicPartition partition) => held.GetValueOrDefault(partition);

    /// <summary>Pausing here would throw, so a new partition is paused by the next <see cref="Pause"/>.</summary>
    public void Add(IEnumerable<TopicPartition> assigned)
    {
        foreach (var partition in assigned)
            held[partition] = new Assignment(partition);
        Publish();
    }

    public void Remove(IReadOnlyCollection<TopicPartition> leaving)
    {
        // The client remembers a pause, and would apply it if the partition came back.
        SetPaused([.. leaving.Select(partition => held[partition]).Where(each => each.IsPaused)], false);
        foreach (var partition in leaving)
        {
            held[partition].End();
            held.Remove(partition);
            NoteRecovery(partition);
        }

        Publish();
    }

    /// <summary>Stores each partition's finished prefix for the next commit, and rewinds any whose spell has ended.</summary>
    public void StoreFinished()
    {
        Workload all = default, heldUp = default;
        List<Assignment>? ended = null;
        foreach (var assignment in held.Values)
        {
            if (assignment.Advance() is { } next)
                Store(next);
            if (assignment.IsStale)
                (ended ??= []).Add(assignment);
            all += new Workload(assignment.Count, assignment.Bytes);
            if (assignment.IsHeldUp)
                heldUp += new Workload(assignment.Count, assignment.Bytes);
        }

        InFlight = all;
        HeldUp = heldUp;
        ended?.ForEach(Rewind);
    }

    /// <summary>Drops what is in flight, and reads the partition from an offset in a new spell.</summary>
    public void Restart(TopicPartitionOffset position)
    {
        var old = held[position.TopicPartition];
        old.End();
        old.RestartAt = position;
        try
        {
            consumer.Seek(position);
            held[old.Partition] = new Assignment(old.Partition) { IsPaused = old.IsPaused };
        }
        catch (KafkaException failure) when (!failure.Error.IsFatal)
        {
            // It stays ended, and holds its offset back, until a later seek works or it is revoked.
        }
    }

    /// <summary>Takes nothing in for a while, which grows until the partition makes progress again.</summary>
    public void BackOff(TopicPartition partition, Error error)
    {
        failing.Add(partition);
        if (!IsBackingOff)
            backOff = Deadline.After(Trouble.Raise("", error));
    }

    /// <summary>Pauses every partition, or only those that wait for a slow article or that a replay has finished.</summary>
    public void Pause(bool all)
    {
        if (held.Values.All(each => each.IsPaused == MustPause(each)))
            return;
        SetPaused([.. held.Values.Where(each => !each.IsPaused && MustPause(each))], true);
        SetPaused([.. held.Values.Where(each => each.IsPaused && !MustPause(each))], false);

        bool MustPause(Assignment each) => all || each.IsAtEnd || each.IsHeldUp;
    }

    /// <summary>Pauses partitions until the next <see cref="Pause"/>. The client then tells of their next record or their end.</summary>
    public void FetchAnew(IEnumerable<TopicPartition> some) =>
        SetPaused([.. some.Select(partition => held[partition]).Where(each => !each.IsPaused)], true);

    private void Store(TopicPartitionOffset next)
    {
        try
        {
            consumer.StoreOffset(next);
            NoteRecovery(next.TopicPartition);
        }
        catch (KafkaException failure) when (failure.Error.Code is ErrorCode.Local_State or ErrorCode.Local_UnknownPartition)
        {
            // The partition has just gone to another worker, which will repeat these records.
        }
    }

    /// <summary>Sending only the failed record again could put an article's old version after its new one.</summary>
    private void Rewind(Assignment ended)
    {
        if (ended.Failure is { } error)
            BackOff(ended.Partition, error);
        Restart(ended.RestartAt ?? (ended.Count > 0 ? ended.Oldest : new TopicPartitionOffset(ended.Partition, ended.Next!.Value)));
    }

    private void NoteRecovery(TopicPartition partition)
    {
        if (failing.Count > 0 && failing.Remove(partition) && failing.Count == 0)
            Trouble.Clear();
    }

    private void SetPaused(List<Assignment> some, bool paused)
    {
        if (some.Count == 0)
            return;
        if (paused)
            consumer.Pause(some.Select(each => each.Partition));
        else
            consumer.Resume(some.Select(each => each.Partition));
        some.ForEach(each => each.IsPaused = paused);
    }

    private void Publish()
    {
        if (partitions.Length == held.Count)
            return;
        partitions = [.. held.Keys.OrderBy(each => each.Partition.Value)];
        var numbers = string.Join(' ', partitions.Select(each => each.Partition.Value));
        LogHolding(log, partitions.Length, numbers);
    }

    [LoggerMessage(LogLevel.Information, "Holding {Count} partitions: [{Partitions}]")]
    private static partial void LogHolding(ILogger log, int count, string partitions);
}
