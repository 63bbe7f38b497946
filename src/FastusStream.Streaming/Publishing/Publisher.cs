using System.Text;
using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Streaming.Publishing;

/// <summary>Sends articles to a topic, keyed by id, with a bounded amount in flight. One thread at a time may send.</summary>
internal sealed class Publisher(KafkaClients clients, string topic, Backlog? backlog = null) : IDisposable
{
    /// <summary>Unlike a worker, a command has someone waiting for it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly IProducer<byte[]?, byte[]?> producer = clients.Producer(Patience);
    private readonly SemaphoreSlim reported = new(0);
    private readonly long maxBytesInFlight = backlog is null ? 16 << 20 : Backlog.BytesInFlight;
    private long bytesInFlight, delivered;

    public long Delivered => Volatile.Read(ref delivered);

    /// <summary>Returns when the article is on its way. If it does not arrive, <paramref name="failed"/> is told why, on any thread.</summary>
    public ValueTask SendAsync(Article article, Action<string> failed, CancellationToken stop) => AttemptAsync(article, failure => failed(failure.Reason), stop);

    /// <summary>The same, for a caller that may try again, or wants to hear the offset at which the article has <paramref name="arrived"/>.</summary>
    public async ValueTask AttemptAsync(Article article, Action<SendFailure> failed, CancellationToken stop, Action<long>? arrived = null)
    {
        stop.ThrowIfCancellationRequested();
        var record = new Message<byte[]?, byte[]?>
        {
            Key = Encoding.UTF8.GetBytes(article.Id),
            Value = JsonOutput.ToBytes(article, ArticleJson.Write),
            Headers = new Headers().With(RecordHeaders.SchemaVersion, RecordCodec.Version),
        };
        var size = record.Size();
        if (size > clients.Settings.MaxRecordBytes)
        {
            failed(new($"the record has {size} bytes, and message.max.bytes leaves room for {clients.Settings.MaxRecordBytes}", MayPass: false));
            return;
        }

        await WaitUntilAsync(maxBytesInFlight, stop);
        if (backlog is not null)
            await backlog.WaitForRoomAsync(stop);

        Interlocked.Add(ref bytesInFlight, size);
        try
        {
            producer.Produce(topic, record, report => Settle(report.Error, report.TopicPartitionOffset));
        }
        catch (KafkaException failure)
        {
            Settle(failure.Error, null);
        }

        void Settle(Error error, TopicPartitionOffset? place)
        {
            if (error.IsError)
                failed(Undelivered(error));
            else
            {
                Interlocked.Increment(ref delivered);
                backlog?.Add(place!, size);
                arrived?.Invoke(place!.Offset);
            }

            Interlocked.Add(ref bytesInFlight, -size);
            if (reported.CurrentCount == 0)
                reported.Release();
        }
    }

    /// <summary>Waits until every article has arrived or failed.</summary>
    public ValueTask FlushAsync(CancellationToken stop) => WaitUntilAsync(0, stop);

    public void Dispose()
    {
        producer.Dispose();
        reported.Dispose();
    }

    private SendFailure Undelivered(Error error)
    {
        var mayPass = error.Code is not (ErrorCode.MsgSizeTooLarge or ErrorCode.InvalidRecord);
        var reason = $"not delivered to {topic}: {error.ForTopic(topic, Rights.Write).Reason}";
        return new SendFailure(reason, mayPass) { IsAccessDenied = error.IsAccessDenied() };
    }

    private async ValueTask WaitUntilAsync(long bytes, CancellationToken stop)
    {
        while (Volatile.Read(ref bytesInFlight) > bytes)
            await reported.WaitAsync(stop);
    }
}
