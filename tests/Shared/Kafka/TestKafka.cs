using System.Text;
using Confluent.Kafka;
using Confluent.Kafka.Admin;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Tests;

/// <summary>Fresh topics and a fresh group: on an embedded broker, or on the cluster that <see cref="Variable"/> names.</summary>
internal sealed class TestKafka : IDisposable
{
    public const string Variable = "FASTUS_TEST_BOOTSTRAP_SERVERS";

    private readonly string name = $"fastus-test-{Guid.NewGuid():N}";
    private readonly List<string> created = [];
    private readonly KafkaClients clients;
    private readonly IProducer<byte[]?, byte[]?> producer;

    public TestKafka(int partitions = 1, bool embedded = false)
    {
        Broker = RealServers is null || embedded ? new EmbeddedBroker() : null;
        Settings = new KafkaSettings(Broker?.Address ?? RealServers, name) { IsEmbedded = Broker is not null };
        clients = new KafkaClients(Settings, NullLogger.Instance);
        (Admin, producer) = (new KafkaAdmin(clients, NullLogger.Instance), clients.Producer(TimeSpan.FromMinutes(2)));
        PacksTopic = CreateTopic("packs", 1);
        Topics = new Topics(CreateTopic("in", partitions), CreateTopic("out", partitions), CreateTopic("dead", 1));
    }

    public static string? RealServers => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } servers ? servers : null;

    /// <summary>For injecting faults. A test that does so asks for an embedded broker.</summary>
    public EmbeddedBroker? Broker { get; }

    public KafkaSettings Settings { get; }

    public KafkaAdmin Admin { get; }

    public Topics Topics { get; }

    public string PacksTopic { get; }

    /// <summary>The options that point a command at this broker, group and topics.</summary>
    public string[] Options =>
        ["--bootstrap-servers", Settings.Servers, "--group", Settings.Group, "--input-topic", Topics.Input, "--output-topic", Topics.Output, "--dead-letter-topic", Topics.DeadLetters];

    /// <summary>The same, for a worker or a replay, which also read deployments.</summary>
    public string[] WorkerOptions => ["--packs-topic", PacksTopic, .. Options];

    /// <summary>A producer of its own, for records that need other settings, as <c>a=1 b=2</c>.</summary>
    public IProducer<byte[]?, byte[]?> Producer(string settings = "")
    {
        var overrides = settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='));
        var changed = Settings with { Overrides = overrides.ToDictionary(pair => pair[0], pair => pair[1]) };
        return new KafkaClients(changed, NullLogger.Instance).Producer(TimeSpan.FromMinutes(1));
    }

    /// <summary>Sends records to the input topic with such a producer. They make one batch if that has room for them.</summary>
    public async Task SendWithAsync(string settings, params IEnumerable<Message<byte[]?, byte[]?>> records)
    {
        using var own = Producer($"linger.ms=30000 {settings}");
        Task[] deliveries = [.. records.Select(record => own.ProduceAsync(Topics.Input, record))];
        own.Flush();
        await Task.WhenAll(deliveries);
    }

    public string CreateTopic(string suffix, int partitions)
    {
        var topic = $"{name}-{suffix}";
        if (Broker is not null)
            Broker.CreateTopic(topic, partitions);
        else
        {
            using var admin = clients.Admin();
            admin.CreateTopicsAsync([new TopicSpecification { Name = topic, NumPartitions = partitions }]).Wait();
            created.Add(topic);
        }

        return topic;
    }

    /// <summary>Takes the broker down for a while. Its records stay.</summary>
    public async Task OutageAsync(TimeSpan length)
    {
        Broker.SetDown(true);
        await Task.Delay(length);
        Broker.SetDown(false);
        await Eventually.HoldsAsync(async () => await CountAsync(Topics.Input) >= 0, "the broker to answer again");
    }

    /// <summary>Makes writes to a topic wait, or lets them through again.</summary>
    public async Task StallAsync(string topic, bool stalled = true)
    {
        foreach (var partition in await Admin.PartitionsAsync(topic))
            Broker.SetStalled(topic, partition.Partition, stalled, Settings.Group);
    }

    /// <summary>Sends plain texts to the input topic, keyed by themselves.</summary>
    public Task SendAsync(params IEnumerable<string> texts) => SendAsync(texts.Select(text => Record(text, text)));

    public Task SendAsync(params IEnumerable<Message<byte[]?, byte[]?>> records) => SendToAsync(Topics.Input, records);

    public Task SendToAsync(string topic, params IEnumerable<Message<byte[]?, byte[]?>> records) =>
        Task.WhenAll([.. records.Select(record => producer.ProduceAsync(topic, record))]);

    public static Message<byte[]?, byte[]?> Record(string? key, string? value) =>
        new() { Key = key is null ? null : Encoding.UTF8.GetBytes(key), Value = value is null ? null : Encoding.UTF8.GetBytes(value) };

    /// <summary>All that a topic holds, once that is at least so many records.</summary>
    public async Task<List<ConsumeResult<byte[]?, byte[]?>>> ReadAsync(string topic, int atLeast = 0)
    {
        await Eventually.HoldsAsync(async () => await CountAsync(topic) >= atLeast, $"{atLeast} records in {topic}");
        using var reader = new TopicReader(clients);
        return [.. reader.Read(await Admin.RangesAsync(topic), CancellationToken.None)];
    }

    public async Task<long> CountAsync(string topic) => (await Admin.RangesAsync(topic)).Values.Sum(range => range.End);

    /// <summary>The input records that the group has not committed.</summary>
    public async Task<long> LagAsync() => (await Admin.UnfinishedAsync(Settings.Group, await Admin.RangesAsync(Topics.Input))).Values.Sum(range => range.Count);

    public Task CaughtUpAsync(TimeSpan? patience = null) => Eventually.HoldsAsync(async () => await LagAsync() == 0, "the group to catch up", patience);

    public void Dispose()
    {
        if (created.Count > 0)
        {
            using var admin = clients.Admin();
            admin.DeleteTopicsAsync(created).Wait();
        }

        producer.Dispose();
        Admin.Dispose();
        Broker?.Dispose();
    }
}

internal static class RecordText
{
    public static string Key(this ConsumeResult<byte[]?, byte[]?> record) => Encoding.UTF8.GetString(record.Message.Key);

    public static string Value(this ConsumeResult<byte[]?, byte[]?> record) => Encoding.UTF8.GetString(record.Message.Value);

    public static string? Header(this ConsumeResult<byte[]?, byte[]?> record, string name) => record.Message.Headers.Text(name);
}
