using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Streaming.Replaying;

/// <summary>A request as offsets, up to the topic's end as it stands now. Times need not rise with offsets, so each record's own is tested.</summary>
internal sealed class ReplayPlan(ReplayRequest request, Dictionary<TopicPartition, OffsetRange> ranges) : IReadRange
{
    public IReadOnlyDictionary<TopicPartition, OffsetRange> Ranges => ranges;

    /// <exception cref="SettingException">The request names a partition that does not exist.</exception>
    public static async Task<ReplayPlan> MakeAsync(ReplayRequest request, KafkaClients clients, KafkaAdmin admin, CancellationToken stop)
    {
        var whole = await admin.RangesAsync(request.Topics.Input);
        if (request.FromOffsets.Keys.Concat(request.ToOffsets.Keys).DefaultIfEmpty().Max() is var highest && highest >= whole.Count)
            throw new SettingException($"the topic {request.Topics.Input} has the partitions 0 to {whole.Count - 1}, and no partition {highest}.");

        var ranges = whole.ToDictionary(each => each.Key, each => request.Within(each.Key.Partition, each.Value));
        if (request.From is { } from)
        {
            var hints = await HintsAsync(admin, ranges, from);
            using var reader = new TopicReader(clients);
            var around = hints.ToDictionary(hint => hint.Key, hint => new OffsetRange(hint.Value - 1, hint.Value + 1));
            var records = reader.Read(around, stop).Where(record => record is not UnreadableRecord);
            foreach (var pair in records.GroupBy(record => record.TopicPartition, record => record.Message.Timestamp))
            {
                if (IsBorneOut([.. pair], from))
                    ranges[pair.Key] = ranges[pair.Key].From(hints[pair.Key]);
            }
        }

        return new ReplayPlan(request, ranges);
    }

    /// <summary>Whether the record before a hinted offset is too early, and the one at it is not.</summary>
    public static bool IsBorneOut(Timestamp[] around, DateTimeOffset from) =>
        around is [var before, var at] && before.UnixTimestampMs < from.ToUnixTimeMilliseconds() && at.UnixTimestampMs >= from.ToUnixTimeMilliseconds();

    public OffsetRange Offsets(TopicPartition partition) => ranges.GetValueOrDefault(partition);

    /// <summary>Where each of the plan's articles first stood, as its result says. Only the records themselves can tell.</summary>
    public IEnumerable<TopicPartitionOffset> Sources(TopicReader reader, CancellationToken stop) =>
        reader.Read(ranges, stop).Where(record => Includes(record.Message.Timestamp)).Select(RecordCodec.Source);

    public bool Includes(Timestamp time) =>
        !(time.UnixTimestampMs < request.From?.ToUnixTimeMilliseconds() || time.UnixTimestampMs >= request.To?.ToUnixTimeMilliseconds());

    /// <summary>Where the broker says that a time starts. "At the end" is also what one says that cannot tell, so that is no hint.</summary>
    private static async Task<Dictionary<TopicPartition, long>> HintsAsync(KafkaAdmin admin, Dictionary<TopicPartition, OffsetRange> ranges, DateTimeOffset from)
    {
        try
        {
            var answers = await admin.OffsetsAtAsync(ranges.Keys, Math.Max(from.ToUnixTimeMilliseconds(), 0));
            return answers.Where(each => each.Value > ranges[each.Key].Start && each.Value < ranges[each.Key].End).ToDictionary();
        }
        catch (KafkaException)
        {
            return [];
        }
    }
}
