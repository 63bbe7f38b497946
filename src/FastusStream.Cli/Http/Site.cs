using FastusStream.Engine;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Workers;

namespace FastusStream.Cli.Http;

/// <summary>What a server stands in front of: packs alone, or a worker on Kafka.</summary>
/// <param name="Extractor">The packs in use now, which a deployment may change.</param>
/// <param name="Reading">How a request's article is read.</param>
internal sealed record Site(Func<Extractor> Extractor, ReadSettings Reading)
{
    public EventLog Events { get; } = new();

    public LiveWorker? Worker { get; init; }

    /// <summary>Where the live view's events come from. Without it, they are those of <c>/v1/extract</c>.</summary>
    public OutputTail? Tail { get; init; }

    public Func<Task<ClusterStatus>>? Cluster { get; init; }

    public Task<ClusterStatus> StatusAsync() => Cluster?.Invoke() ?? Task.FromResult(Worker is null ? new ClusterStatus([]) : ClusterStatus.Alone(Worker.Status()));
}
