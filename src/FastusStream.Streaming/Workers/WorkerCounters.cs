using FastusStream.Streaming.Cascade;

namespace FastusStream.Streaming.Workers;

/// <summary>What the broker has acknowledged since the worker started. Any thread may count or read.</summary>
internal sealed class WorkerCounters
{
    private readonly long[] deadLetters = new long[Enum.GetValues<Stage>().Length];
    private long results, templates, tombstones;

    public StageClock Clock { get; } = new();

    public long Results => Volatile.Read(ref results);

    public long Templates => Volatile.Read(ref templates);

    public long Tombstones => Volatile.Read(ref tombstones);

    public long DeadLetters => Enum.GetValues<Stage>().Sum(DeadLettersFrom);

    /// <summary>Input records, whatever became of them.</summary>
    public long Articles => Results + Tombstones + DeadLetters;

    public long DeadLettersFrom(Stage stage) => Volatile.Read(ref deadLetters[(int)stage]);

    /// <summary>Counts a result of so many templates, or with null a tombstone.</summary>
    public void CountResult(int? count)
    {
        Interlocked.Add(ref templates, count ?? 0);
        Interlocked.Increment(ref count is null ? ref tombstones : ref results);
    }

    public void CountDeadLetter(Stage stage) => Interlocked.Increment(ref deadLetters[(int)stage]);
}
