using FastusStream.Formats.Input;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

internal sealed record WorkerSettings(Topics Topics, int Lanes)
{
    /// <summary>Records consumed and not yet acknowledged: enough to keep the lanes busy while the broker answers.</summary>
    public int MaxInFlight { get; init; } = 512 * (Lanes + 1);

    /// <summary>The same bound in bytes, for a run of very large articles.</summary>
    public long MaxBytesInFlight { get; init; } = 32 << 20;

    /// <summary>Pausing throws the prefetch away, so back-pressure must last this long first.</summary>
    public TimeSpan PauseAfter { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long records in flight may take at a stop or a rebalance. With the close, it fits Kubernetes's 30 s of grace.</summary>
    public TimeSpan DrainTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How long the last commit and the goodbye to the group may take. They never end while the broker is down.</summary>
    public TimeSpan CloseTimeout { get; init; } = TimeSpan.FromSeconds(8);

    public ReadSettings Reading { get; init; } = ReadSettings.Default;

    /// <summary>Asked before each poll. While it is true, the worker keeps its partitions and takes no records.</summary>
    public Func<bool> MustHold { get; init; } = () => false;

    /// <summary>Null for a live worker, which reads everything for ever.</summary>
    public IReadRange? Range { get; init; }
}
