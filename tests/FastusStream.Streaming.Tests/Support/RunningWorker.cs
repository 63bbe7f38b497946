using Akka.Actor;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Streaming.Tests.Support;

/// <summary>A worker in this process, on fake stages, with its own log.</summary>
internal sealed class RunningWorker : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Task<bool> run;

    /// <param name="system">The test's actor system.</param>
    /// <param name="kafka">The broker, topics and group.</param>
    /// <param name="client">librdkafka settings, as <c>a=1 b=2</c>.</param>
    /// <param name="change">Changes to the worker's usual settings.</param>
    /// <param name="stages">Stages of the test's own.</param>
    public RunningWorker(ActorSystem system, TestKafka kafka, string client = "", Func<WorkerSettings, WorkerSettings>? change = null, FakeStages? stages = null)
    {
        Stages = stages ?? new FakeStages();
        var overrides = client.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        var settings = new WorkerSettings(kafka.Topics, Lanes: 2);
        Worker = new Worker(system, new KafkaClients(kafka.Settings with { Overrides = overrides }, Log), change?.Invoke(settings) ?? settings, () => Stages, Log);
        run = Worker.RunAsync(stop.Token);
    }

    public FakeStages Stages { get; }

    public TestLog Log { get; } = new();

    public Worker Worker { get; }

    public Task HoldsAsync(int partitions) => Eventually.HoldsAsync(() => Worker.Partitions.Count == partitions, $"a worker to hold {partitions} partitions");

    public async Task<bool> StopAsync()
    {
        await stop.CancelAsync();
        return await run;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        stop.Dispose();
    }
}
