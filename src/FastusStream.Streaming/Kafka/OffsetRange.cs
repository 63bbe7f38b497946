namespace FastusStream.Streaming.Kafka;

/// <summary>Offsets in a partition, end exclusive.</summary>
internal readonly record struct OffsetRange(long Start, long End)
{
    public long Count => End - Start;

    /// <summary>The part at or after an offset. It may be empty.</summary>
    public OffsetRange From(long offset) => this with { Start = Math.Clamp(offset, Start, End) };

    /// <summary>What has come since the partition had another range. An end that has moved back is that of a topic which was made anew.</summary>
    public OffsetRange After(OffsetRange earlier) => earlier.End <= End ? From(earlier.End) : this;

    /// <summary>Up to so many offsets at the end, and at least one if there are any.</summary>
    public OffsetRange Last(long count) => From(End - Math.Max(count, 1));

    /// <summary>The part before an offset. It may be empty.</summary>
    public OffsetRange Before(long offset) => this with { End = Math.Clamp(offset, Start, End) };
}
