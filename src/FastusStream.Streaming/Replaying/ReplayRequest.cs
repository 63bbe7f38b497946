using FastusStream.Engine.Records;
using FastusStream.Formats;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Replaying;

/// <summary>Which records to process again. Every start is inclusive and every end exclusive.</summary>
internal sealed record ReplayRequest(Topics Topics)
{
    /// <summary>Stands for every partition that has no offset of its own.</summary>
    public const int EveryPartition = -1;

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    public IReadOnlyDictionary<int, long> FromOffsets { get; init; } = new Dictionary<int, long>();

    public IReadOnlyDictionary<int, long> ToOffsets { get; init; } = new Dictionary<int, long>();

    /// <summary>Tells two replays apart that are otherwise the same.</summary>
    public string? Name { get; init; }

    /// <summary>The same request with the same packs has the same group. That is how a replay resumes, and how processes share one.</summary>
    public string Group(string liveGroup, IEnumerable<PackVersion> packs)
    {
        var identity = string.Join('\n', [
            Topics.Input, Topics.Output, Topics.DeadLetters, Name, From?.UtcTicks, To?.UtcTicks, Spelled(FromOffsets), Spelled(ToOffsets), .. packs.Select(pack => pack.Hash)]);
        return $"{liveGroup}-replay-{ShortHash.Of(identity, bytes: 6)}";
    }

    /// <summary>The part of a partition that the offsets allow.</summary>
    public OffsetRange Within(int partition, OffsetRange whole) =>
        whole.From(Bound(FromOffsets, partition) ?? 0).Before(Bound(ToOffsets, partition) ?? long.MaxValue);

    private static long? Bound(IReadOnlyDictionary<int, long> offsets, int partition) =>
        offsets.TryGetValue(partition, out var offset) || offsets.TryGetValue(EveryPartition, out offset) ? offset : null;

    private static string Spelled(IReadOnlyDictionary<int, long> offsets) => string.Join(',', offsets.OrderBy(each => each.Key));
}
