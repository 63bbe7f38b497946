using System.Collections.Concurrent;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>A producer that sends only for partitions which are surely this worker's, and can drop what it has queued.</summary>
internal sealed class ResultProducer(KafkaClients clients, GroupMembership membership) : IDisposable
{
    private readonly Lock gate = new();

    // The client never frees the callback of a record that it drops, so that holds a number and not the job.
    private readonly ConcurrentDictionary<long, Action<Error>> awaited = [];
    private IProducer<byte[]?, byte[]?> producer = clients.Producer();
    private long lastNumber;

    /// <summary>Tells <paramref name="reported"/> how it went, on any thread. It is told nothing if the record is dropped.</summary>
    public void Send(Assignment assignment, string topic, Message<byte[]?, byte[]?> record, Action<Error> reported)
    {
        var number = Interlocked.Increment(ref lastNumber);
        try
        {
            lock (gate)
            {
                if (assignment.IsStale || !membership.IsCertain)
                    return;
                awaited[number] = reported;
                producer.Produce(topic, record, ReportTo(number));
            }
        }
        catch (KafkaException failure)
        {
            Report(number, failure.Error);
        }
    }

    /// <summary>Drops every record that is not yet on its way. The client can do that only by being disposed.</summary>
    public void DropQueued()
    {
        IProducer<byte[]?, byte[]?> dropped;
        lock (gate)
        {
            if (awaited.IsEmpty)
                return;
            awaited.Clear();
            dropped = producer;
            producer = clients.Producer();
        }

        // This waits for the thread of reports, which may itself be waiting to send.
        dropped.Dispose();
    }

    public void Dispose()
    {
        lock (gate)
            awaited.Clear();
        producer.Dispose();
    }

    private Action<DeliveryReport<byte[]?, byte[]?>> ReportTo(long number) => report => Report(number, report.Error);

    private void Report(long number, Error error)
    {
        if (awaited.TryRemove(number, out var reported))
            reported(error);
    }
}
