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
    /// <param name="isOurs">Whether a result, of an article that stood there, is this replay's.</param>
    /// <param name="stop">Ends the reading.</param>
    public async Task<IEnumerable<TemplateChange>> CompareAsync(string earlier, string replayed, Func<Result, TopicPartitionOffset, bool> isOurs, CancellationToken stop)
    {
        using var reader = new TopicReader(clients);
        var pairs = new Dictionary<(string Topic, int Partition, long Offset), (Spooled? Before, Spooled After)>();
        foreach (var (source, result, kept) in Results(reader.Read(await admin.RangesAsync(replayed), stop)))
        {
            if (isOurs(result, source))
                pairs[Key(source)] = (null, spool.Add(kept));
        }

        foreach (var (source, result, kept) in Results(reader.Read(await admin.RangesAsync(earlier), stop)))
        {
            if (pairs.TryGetValue(Key(source), out var pair) && !(earlier == replayed && isOurs(result, source)))
                pairs[Key(source)] = (spool.Add(kept), pair.After);
        }

        Compared = pairs.Values.Count(pair => pair.Before is not null);
        Unmatched = pairs.Count - Compared;
        return
            from pair in pairs.Where(each => each.Value.Before?.Length > 0 || each.Value.After.Length > 0).OrderBy(each => each.Key).Select(each => each.Value)
            let before = Recall(pair.Before)
            let after = Recall(pair.After)
            from change in TemplateDiff.Between((after ?? before).Article.Id, before?.Templates ?? [], after?.Templates ?? [])
            select change;
    }

    public void Dispose() => spool.Dispose();

    private Result? Recall(Spooled? kept) => kept is { Length: > 0 } place ? ResultReader.Parse(spool.Read(place)) : null;

    private static (string, int, long) Key(TopicPartitionOffset source) => (string.Intern(source.Topic), source.Partition, source.Offset);

    /// <summary>Each result with its source, and with its bytes if it has templates.</summary>
    private static IEnumerable<(TopicPartitionOffset Source, Result Result, byte[] Kept)> Results(IEnumerable<ConsumeResult<byte[]?, byte[]?>> records) =>
        from record in records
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
