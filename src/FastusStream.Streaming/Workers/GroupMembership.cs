namespace FastusStream.Streaming.Workers;

/// <summary>
/// Whether the worker can be sure that its partitions are still its own. After a freeze or a lost connection, the group may have
/// given them to another worker, and a result sent now could land after that worker's result for a newer version. So nothing is sent
/// from the moment of a doubt until the group has accepted a commit. Any thread may use it.
/// </summary>
internal sealed class GroupMembership : IDisposable
{
    /// <summary>The shortest session that Kafka allows by default, 6 s, less the usual 3 s between heartbeats.</summary>
    public static readonly TimeSpan LongestFreeze = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly TimeProvider clock;
    private readonly ITimer ticker;
    private long lastTimestamp;
    private DateTimeOffset lastTime;
    private int doubts, settled;

    public GroupMembership(TimeProvider clock)
    {
        this.clock = clock;
        lastTimestamp = clock.GetTimestamp();
        lastTime = clock.GetUtcNow();
        ticker = clock.CreateTimer(_ => Tick(), null, TickInterval, TickInterval);
    }

    /// <summary>
    /// How many doubts there have been. Asking looks at the clock, since after a freeze any thread may be the first to run.
    /// </summary>
    public int Doubts => Tick();

    public bool IsCertain => Doubts == Volatile.Read(ref settled);

    public void Doubt()
    {
        lock (gate)
            doubts++;
    }

    /// <summary>The group accepted a request that was made when <see cref="Doubts"/> had this value.</summary>
    public void Settle(int doubtsBefore) => Volatile.Write(ref settled, doubtsBefore);

    public void Dispose() => ticker.Dispose();

    private int Tick()
    {
        lock (gate)
        {
            // The monotonic clock stands still while a machine is suspended, and the wall clock may be set back.
            var timestamp = clock.GetTimestamp();
            var time = clock.GetUtcNow();
            if (clock.GetElapsedTime(lastTimestamp, timestamp) >= LongestFreeze || time - lastTime >= LongestFreeze)
                doubts++;
            lastTimestamp = timestamp;
            lastTime = time;
            return doubts;
        }
    }
}
