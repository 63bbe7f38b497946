using System.Text;
using Confluent.Kafka;
using FastusStream.Formats;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Streaming.Publishing;

/// <summary>
/// What has been published from each source, in a compacted topic, so that it outlives a process. A key is a
/// hash, since a feed's address may hold a secret. Each source is used by one task at a time.
/// </summary>
internal sealed class SourceMemory(KafkaClients clients, string topic) : IDisposable
{
    private readonly IProducer<byte[]?, byte[]?> producer = clients.Producer();
    private readonly Lock gate = new();

    // The position is how many bytes the topic had taken when the record was written.
    private readonly Dictionary<string, (byte[] Value, long Position)> records = [];
    private long position;

    public static string TopicFor(string inputTopic) => $"{inputTopic}-seen";

    /// <summary>Reads all that the topic holds. It waits for as long as Kafka is away or denies access.</summary>
    /// <param name="clients">The broker.</param>
    /// <param name="topic">It is made if need be.</param>
    /// <param name="log">Hears why it is waiting.</param>
    /// <param name="waiting">Is told the same, and null when the wait is over.</param>
    /// <param name="stop">Ends the waiting.</param>
    public static async Task<SourceMemory> OpenAsync(
        KafkaClients clients, string topic, ILogger log, Action<string?>? waiting, CancellationToken stop)
    {
        using var admin = new KafkaAdmin(clients, NullLogger.Instance);
        var trouble = new Trouble(log, $"The topic {topic} has been read.");
        while (true)
        {
            try
            {
                await admin.ProvideAsync(topic, partitions: 1, compacted: true, KafkaClients.RequestTimeout, stop);
                var ranges = await admin.RangesAsync(await admin.PartitionsAsync(topic));
                using var reader = new TopicReader(clients);
                var found = await Task.Run(() => reader.Read(ranges, stop).Select(record => record.Message).ToList(), stop);
                trouble.Clear();
                waiting?.Invoke(null);

                var memory = new SourceMemory(clients, topic);
                found.ForEach(record => memory.Note(Encoding.UTF8.GetString(record.Key ?? []), record.Value));
                return memory;
            }
            catch (Exception failure) when (failure is KafkaException or IOException)
            {
                var problem = $"The topic {topic}, which holds what has been published, cannot be read: {failure.Message}";
                var delay = trouble.Raise((failure as KafkaException)?.Error.Code.ToString() ?? "", problem);
                waiting?.Invoke(problem);
                await Task.Delay(delay, stop);
            }
        }
    }

    /// <exception cref="InvalidDataException">The source's record cannot be read.</exception>
    public SourceState Recall(string source)
    {
        var key = Key(source);
        lock (gate)
            return records.TryGetValue(key, out var record) ? SourceState.Parse(record.Value, $"its record {key} in the topic {topic}") : new();
    }

    /// <summary>Writes the state if it has changed, or if the embedded broker, which never compacts, will soon drop it.</summary>
    public async Task KeepAsync(string source, SourceState state, CancellationToken stop)
    {
        var (key, value) = (Key(source), state.ToBytes());
        lock (gate)
        {
            if (records.TryGetValue(key, out var last) && last.Value.AsSpan().SequenceEqual(value)
                && !(clients.Settings.IsEmbedded && position - last.Position > EmbeddedBroker.PartitionBytes / 2))
            {
                return;
            }
        }

        try
        {
            await producer.ProduceAsync(topic, new() { Key = Encoding.UTF8.GetBytes(key), Value = value }, stop);
        }
        catch (KafkaException failure) when (failure.Error.IsAccessDenied())
        {
            throw new KafkaException(failure.Error.ForTopic(topic, Rights.Write));
        }

        Note(key, value);
    }

    public void Dispose() => producer.Dispose();

    private void Note(string key, byte[]? value)
    {
        lock (gate)
        {
            if (value is null)
                records.Remove(key);
            else
                records[key] = (value, position += value.Length);
        }
    }

    private static string Key(string source) => ShortHash.Of(source);
}
