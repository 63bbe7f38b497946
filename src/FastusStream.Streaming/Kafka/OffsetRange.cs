namespace FastusStream.Streaming.Kafka;

/// <summary>Offsets in a partition, end exclusive.</summary>
internal readonly record struct OffsetRange(long Start, long End)
{
    public long Count => End - Start;

    /// <summary>The part at or after an offset. It may be empty.</summary>
    public OffsetRange From(long offset) => this with { Start = Math.Clamp(offset, Start, End) };

    /// <summary>The part before an offset. It may be empty.</summary>
    public OffsetRange Before(long offset) => this with { End = Math.Clamp(offset, Start, End) };
}
