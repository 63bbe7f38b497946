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

    /// <summary>Whether the topic is known to have records that the last <see cref="ReadNewAsync"/> failed to read.</summary>
    public bool HasUnread { get; private set; }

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

        await admin.ProvideAsync(topic, partitions: 1, compacted: true, patience, stop);
        using var producer = clients.Producer(patience);
        try
        {
            await producer.ProduceAsync(topic, record, stop);
        }
        catch (KafkaException failure) when (failure.Error.IsAccessDenied())
        {
            throw new KafkaException(failure.Error.ForTopic(topic, Rights.Write));
        }
    }

    /// <summary>
    /// The deployments since the last call, oldest first. Where the topic does not exist, there are none. After a failure it gives
    /// them all again, since the topic may have been made anew meanwhile.
    /// </summary>
    public async Task<List<byte[]?>> ReadNewAsync(CancellationToken stop)
    {
        var before = seen;
        seen = [];
        var ranges = await admin.RangesAsync(topic).WaitAsync(stop);
        var unseen = ranges.ToDictionary(each => each.Key, each => each.Value.After(before.GetValueOrDefault(each.Key)));

        HasUnread = unseen.Values.Any(range => range.Count > 0);
        var values = HasUnread ? await Task.Run(() => Read(unseen, stop), stop) : [];
        HasUnread = false;
        seen = ranges;
        return values;
    }

    /// <summary>A batch that cannot be unpacked may have held a deployment, so it is given as one, which is then refused.</summary>
    private List<byte[]?> Read(Dictionary<TopicPartition, OffsetRange> ranges, CancellationToken stop)
    {
        using var reader = new TopicReader(clients);
        return
        [
            .. from record in reader.Read(ranges, stop)
               where key.AsSpan().SequenceEqual(record.Message.Key) || record is UnreadableRecord { Message.Key: null }
               select record.Message.Value,
        ];
    }
}
