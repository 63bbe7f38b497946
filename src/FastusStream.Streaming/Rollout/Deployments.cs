using System.Text;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Rollout;

/// <summary>A group's deployments, kept in a compacted topic under the group's name. A tombstone withdraws them.</summary>
internal sealed class Deployments(KafkaClients clients, KafkaAdmin admin, string topic)
{
    public const string UsualTopic = "fastus-packs";

    private readonly byte[] key = Encoding.UTF8.GetBytes(clients.Settings.Group);
    private Dictionary<TopicPartition, OffsetRange> seen = [];

    public string Topic => topic;

    /// <summary>Stores a bundle, or with null withdraws the last.</summary>
    /// <exception cref="SettingException">The bundle does not fit the topic.</exception>
    public async Task AddAsync(PackBundle? bundle, TimeSpan patience, CancellationToken stop)
    {
        var record = new Message<byte[]?, byte[]?> { Key = key, Value = bundle?.ToBytes() };
        if (record.Size() > clients.Settings.MaxRecordBytes)
        {
            throw new SettingException(
                $"the packs take {record.Size()} bytes when compressed, and there is room for {clients.Settings.MaxRecordBytes}. "
                + $"Import built-in packs instead of copying them, or raise max.message.bytes of the topic {topic} and --kafka message.max.bytes.");
        }

        await admin.WaitForAsync([], [], patience, stop);
        await admin.EnsureTopicAsync(topic, partitions: 1, compacted: true);
        await admin.WaitForAsync([], [topic], patience, stop);
        using var producer = clients.Producer(patience);
        await producer.ProduceAsync(topic, record, stop);
    }

    /// <summary>The deployments since the last call, oldest first. Where the topic does not exist, there are none.</summary>
    public async Task<List<byte[]?>> ReadNewAsync(CancellationToken stop)
    {
        var ranges = await admin.RangesAsync(topic);

        var unseen = ranges.ToDictionary(each => each.Key, each => each.Value.After(seen.GetValueOrDefault(each.Key)));
        if (unseen.Values.All(range => range.Count == 0))
            return [];
        using var reader = new TopicReader(clients);
        List<byte[]?> values = [.. reader.Read(unseen, stop).Where(record => key.AsSpan().SequenceEqual(record.Message.Key)).Select(record => record.Message.Value)];
        seen = ranges;
        return values;
    }
}
