using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>The partitions that a consumer holds: their offsets, pauses and hand-overs. It runs on the consumer's thread.</summary>
internal sealed partial class Assignments(IConsumer<byte[]?, byte[]?> consumer, ILogger log)
{
    private const int LongestWaitMilliseconds = 50;

    private readonly Dictionary<TopicPartition, Assignment> held = [];
    private readonly Trouble undelivered = new(log, "Results are delivered again.");
    private readonly object progress = new();
    private volatile bool woken;
    private volatile TopicPartition[] partitions = [];
    private Deadline backOff;

    /// <summary>The partitions held now. Any thread may ask.</summary>
    public IReadOnlyList<TopicPartition> Partitions => partitions;

    public string? Problem => undelivered.Current;

    /// <summary>As of the last <see cref="StoreFinished"/>.</summary>
    public (int Count, long Bytes) InFlight { get; private set; }

    /// <summary>Whether a delivery failed so recently that it is too soon to try again.</summary>
    public bool IsBackingOff => !backOff.HasPassed;

    public Assignment? Find(TopicPartition partition) => held.GetValueOrDefault(partition);

    /// <summary>Pausing here would throw, so a new partition is paused by the next <see cref="Pause"/>.</summary>
    public void Add(IEnumerable<TopicPartition> assigned)
    {
        foreach (var partition in assigned)
            held[partition] = new Assignment(partition);
        Publish();
    }

    /// <summary>Gives partitions up, once their records are finished or the time is over. The result is whether all were.</summary>
    public bool Revoke(IEnumerable<TopicPartition> revoked, TimeSpan patience)
    {
        var leaving = revoked.Where(held.ContainsKey).ToList();
        var deadline = Deadline.After(patience);
        for (StoreFinished(); Unfinished() > 0 && !deadline.HasPassed; StoreFinished())
            WaitForProgress();

        var unfinished = Unfinished();
        if (unfinished > 0)
            LogAbandoned(log, unfinished);

        // The client remembers a pause, and would apply it if the partition came back.
        SetPaused([.. leaving.Select(partition => held[partition]).Where(each => each.IsPaused)], false);
        foreach (var partition in leaving)
        {
            held[partition].End();
            held.Remove(partition);
        }

        Publish();
        return unfinished == 0;

        int Unfinished() => leaving.Sum(partition => held[partition].Count);
    }

    /// <summary>Stores each partition's finished prefix for the next commit, and rewinds any whose delivery failed.</summary>
    public void StoreFinished()
    {
        woken = false;
        var (count, bytes) = (0, 0L);
        List<Assignment>? failed = null;
        foreach (var assignment in held.Values)
        {
            if (assignment.Advance() is { } next)
                Store(next);
            if (assignment.Failure is not null)
                (failed ??= []).Add(assignment);
            (count, bytes) = (count + assignment.Count, bytes + assignment.Bytes);
        }

        InFlight = (count, bytes);
        failed?.ForEach(Rewind);
    }

    /// <summary>Pauses every partition, or only those that a replay has finished.</summary>
    public void Pause(bool all)
    {
        if (held.Values.All(each => each.IsPaused == (all || each.IsAtEnd)))
            return;
        SetPaused([.. held.Values.Where(each => !each.IsPaused && (all || each.IsAtEnd))], true);
        SetPaused([.. held.Values.Where(each => each.IsPaused && !(all || each.IsAtEnd))], false);
    }

    /// <summary>Says that a record was finished or failed. Any thread may.</summary>
    public void Wake()
    {
        if (woken)
            return;
        lock (progress)
        {
            woken = true;
            Monitor.Pulse(progress);
        }
    }

    public void WaitForProgress()
    {
        lock (progress)
        {
            if (!woken)
                Monitor.Wait(progress, LongestWaitMilliseconds);
        }
    }

    private void Store(TopicPartitionOffset next)
    {
        try
        {
            consumer.StoreOffset(next);
            if (!IsBackingOff)
                undelivered.Clear();
        }
        catch (KafkaException failure) when (failure.Error.Code is ErrorCode.Local_State or ErrorCode.Local_UnknownPartition)
        {
            // The partition has just gone to another worker, which will repeat these records.
        }
    }

    /// <summary>Sending only the failed record again could put an article's old version after its new one.</summary>
    private void Rewind(Assignment failed)
    {
        if (!IsBackingOff)
            backOff = Deadline.After(undelivered.Raise($"{failed.Failure!.Code}", $"A delivery failed, and will be tried again until it succeeds: {failed.Failure.Reason}"));
        try
        {
            consumer.Seek(failed.Oldest);
            held[failed.Partition] = new Assignment(failed.Partition) { IsPaused = failed.IsPaused };
        }
        catch (KafkaException failure) when (!failure.Error.IsFatal)
        {
            // It stays failed, and holds its offset back, until a later seek works or it is revoked.
        }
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

    [LoggerMessage(LogLevel.Warning, "{Count} articles were unfinished when their partitions were given up. The next owner will process them.")]
    private static partial void LogAbandoned(ILogger log, int count);
}
