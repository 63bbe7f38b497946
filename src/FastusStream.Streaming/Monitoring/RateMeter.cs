using System.Diagnostics;

namespace FastusStream.Streaming.Monitoring;

/// <summary>How fast a count has grown over the last ten seconds or so.</summary>
internal sealed class RateMeter
{
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(10);

    private readonly Queue<(long Time, long Count)> samples = new();

    public double PerSecond { get; private set; }

    public void Sample(long count)
    {
        while (samples.Count > 1 && Stopwatch.GetElapsedTime(samples.Peek().Time) > Window)
            samples.Dequeue();
        if (samples.TryPeek(out var oldest))
            PerSecond = (count - oldest.Count) / Stopwatch.GetElapsedTime(oldest.Time).TotalSeconds;
        samples.Enqueue((Stopwatch.GetTimestamp(), count));
    }
}
