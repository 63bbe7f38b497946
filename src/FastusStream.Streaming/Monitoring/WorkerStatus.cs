namespace FastusStream.Streaming.Monitoring;

/// <summary>How one worker is doing. It holds no client setting, and so no secret.</summary>
internal sealed record WorkerStatus
{
    public required string Group { get; init; }

    /// <summary>Why it is not working now, or null when it is ready.</summary>
    public string? Problem { get; init; }

    /// <summary>Why it does not run the group's last deployment, or null.</summary>
    public string? PackProblem { get; init; }

    public IReadOnlyList<int> Partitions { get; init; } = [];

    /// <summary>Records in its partitions that are not committed. Null while Kafka cannot be asked.</summary>
    public long? Lag { get; init; }

    public double ArticlesPerSecond { get; init; }

    public long Articles { get; init; }

    public long Templates { get; init; }

    public long DeadLetters { get; init; }

    /// <summary>Hashes by name.</summary>
    public required IReadOnlyDictionary<string, string> Packs { get; init; }
}
