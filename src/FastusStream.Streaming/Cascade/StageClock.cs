using System.Diagnostics;

namespace FastusStream.Streaming.Cascade;

/// <summary>The time that all lanes together have spent in each stage.</summary>
internal sealed class StageClock
{
    private readonly long[] ticks = new long[Enum.GetValues<Stage>().Length];

    public TimeSpan this[Stage stage] => Stopwatch.GetElapsedTime(0, Volatile.Read(ref ticks[(int)stage]));

    /// <summary>Adds the time since a <see cref="Stopwatch.GetTimestamp"/>.</summary>
    public void Add(Stage stage, long started) => Interlocked.Add(ref ticks[(int)stage], Stopwatch.GetTimestamp() - started);
}
