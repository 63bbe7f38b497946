using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Replaying;

/// <summary>Sets a replay's results beside the earlier results of the same input records.</summary>
internal sealed class ReplayDiff(KafkaClients clients, KafkaAdmin admin) : IDisposable
{
    private readonly Spool spool = new();

    /// <summary>The articles that have a result in both topics.</summary>
    public long Compared { get; private set; }

    /// <summary>The articles that have no earlier result. Their templates count as added.</summary>
    public long Unmatched { get; private set; }

    /// <summary>The changes, in input order. The results wait in a temporary file until this is disposed.</summary>
    /// <param name="earlier">The topic of the earlier results.</param>
    /// <param name="replayed">The replay's output topic, which may hold other replays too.</param>
    /// <param name="plan">The records that were replayed.</param>
    /// <param name="packs">The packs that they were replayed with.</param>
    /// <param name="stop">Ends the reading.</param>
    public async Task<IEnumerable<TemplateChange>> CompareAsync(
        string earlier, string replayed, ReplayPlan plan, IReadOnlyList<PackVersion> packs, CancellationToken stop)
    {
        using var reader = new TopicReader(clients);
        var pairs = new Dictionary<(string Topic, int Partition, long Offset), (Spooled? Before, Spooled? After)>();
        foreach (var source in plan.Sources(reader, stop))
            pairs[Key(source)] = (null, null);

        foreach (var (source, result, kept) in Results(reader.Read(await admin.RangesAsync(replayed), stop)))
        {
            if (pairs.ContainsKey(Key(source)) && result.Packs.SequenceEqual(packs))
                pairs[Key(source)] = (null, spool.Add(kept));
        }

        foreach (var (source, result, kept) in Results(reader.Read(await admin.RangesAsync(earlier), stop)))
        {
            var isOwnResult = earlier == replayed && result.Packs.SequenceEqual(packs);
            if (pairs.GetValueOrDefault(Key(source)).After is { } after && !isOwnResult)
                pairs[Key(source)] = (spool.Add(kept), after);
        }

        Compared = pairs.Values.Count(pair => pair.Before is not null);
        Unmatched = pairs.Values.Count(pair => pair.After is not null) - Compared;
        return pairs
            .Where(each => each.Value.Before?.Length > 0 || each.Value.After?.Length > 0)
            .OrderBy(each => each.Key)
            .SelectMany(each => TemplateDiff.Between(Recall(each.Value.Before), Recall(each.Value.After)));
    }

    public void Dispose() => spool.Dispose();

    private Result? Recall(Spooled? kept) => kept is { Length: > 0 } place ? ResultReader.Parse(spool.Read(place)) : null;

    private static (string, int, long) Key(TopicPartitionOffset source) => (string.Intern(source.Topic), source.Partition, source.Offset);

    /// <summary>Each result with its source, and with its bytes if it has templates.</summary>
    private static IEnumerable<(TopicPartitionOffset Source, Result Result, byte[] Kept)> Results(IEnumerable<ConsumeResult<byte[]?, byte[]?>> records) =>
        from record in records
        where record is not UnreadableRecord
        let source = record.Message.Headers.Source()
        where source is not null && record.Message.Value is not null
        let result = Parse(record)
        select (source, result, result.Templates.Count > 0 ? record.Message.Value : []);

    private static Result Parse(ConsumeResult<byte[]?, byte[]?> record)
    {
        try
        {
            return ResultReader.Parse(record.Message.Value!);
        }
        catch (InvalidDataException refusal)
        {
            throw new InvalidDataException($"--diff compares topics of results. In {record.Topic}, partition {record.Partition.Value}, offset {record.Offset}, {refusal.Message}", refusal);
        }
    }
}
