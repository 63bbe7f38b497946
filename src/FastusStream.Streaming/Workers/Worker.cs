using Akka.Actor;
using Akka.Streams;
using Akka.Streams.Dsl;
using Confluent.Kafka;
using FastusStream.Engine;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>The cascade from one topic to another. Every record gets a result or a dead letter, at least once.</summary>
internal sealed partial class Worker(ActorSystem system, KafkaClients clients, WorkerSettings settings, Func<IStages> stages, ILogger log)
{
    private volatile KafkaSource? source;

    public WorkerCounters Counters { get; } = new();

    public IReadOnlyList<TopicPartition> Partitions => source?.Partitions ?? [];

    /// <inheritdoc cref="KafkaSource.InFlight"/>
    public int InFlight => source?.InFlight ?? 0;

    /// <summary>Why records cannot be read or delivered now, or null.</summary>
    public string? Problem => source?.Problem;

    /// <inheritdoc cref="Trouble.Denial"/>
    public Error? Denial => source?.Denial;

    /// <summary>
    /// Runs until told to stop, and then drains, commits and leaves the group. The result is false if some
    /// records will have to be processed again.
    /// </summary>
    /// <exception cref="KafkaException">A client has failed for good.</exception>
    public async Task<bool> RunAsync(CancellationToken stop)
    {
        using var halt = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var (clock, maxBytes) = (Counters.Clock, clients.Settings.MaxRecordBytes);
        var progress = new ProgressSignal();
        using var membership = new GroupMembership(TimeProvider.System);
        using var producer = new ResultProducer(clients, membership);
        var sink = new KafkaSink(producer, settings.Topics.Checked(), maxBytes, Counters, progress, log);
        source = new KafkaSource(clients, settings, membership, producer, progress, log);

        var (abort, stream) = Lanes.Unordered(system, settings.Lanes, source.Batches, lane =>
                CascadeFlow.Step<KafkaJob>(Stage.Read, clock, job => RecordCodec.Read(job, settings.Reading))
                    .Via(CascadeFlow.Create<KafkaJob>(lane, stages, clock))
                    .Via(CascadeFlow.Step<KafkaJob>(Stage.Write, clock, job => RecordCodec.Write(job, maxBytes))))
            .ViaMaterialized(KillSwitches.Single<IReadOnlyList<KafkaJob>>(), Keep.Right)
            .ToMaterialized(sink.Records, Keep.Both)
            .Run(system);
        var consuming = source.RunAsync(halt.Token);

        await Task.WhenAny(consuming, stream, clients.Fatal, Task.Delay(Timeout.Infinite, halt.Token));
        await halt.CancelAsync();
        var closed = await Task.WhenAny(consuming, Task.Delay(settings.DrainTimeout + settings.CloseTimeout, CancellationToken.None)) == consuming;

        // The producer may be disposed only when nothing can reach it any more.
        abort.Shutdown();
        await stream;
        if (clients.Fatal.IsCompleted)
        {
            var fatal = await clients.Fatal;
            throw new KafkaException(fatal.ForGroup(clients.Settings.Group, Rights.Read).ForTopic(settings.Topics.Output, Rights.Write));
        }

        if (!closed)
            LogNotClosed(log);
        return closed && await consuming;
    }

    [LoggerMessage(LogLevel.Warning, "Kafka did not answer the last commit, so some articles will be processed again.")]
    private static partial void LogNotClosed(ILogger log);
}
