namespace FastusStream.Streaming;

/// <summary>A moment on the monotonic clock. The default one has passed.</summary>
internal readonly record struct Deadline(long Milliseconds)
{
    public bool HasPassed => Environment.TickCount64 >= Milliseconds;

    public static Deadline After(TimeSpan time) => new(Environment.TickCount64 + (long)time.TotalMilliseconds);
}
