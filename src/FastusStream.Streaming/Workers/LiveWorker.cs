using Akka.Actor;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Rollout;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>A worker in service: it waits for Kafka, follows deployments, and knows how it is doing.</summary>
internal sealed partial class LiveWorker(ActorSystem system, KafkaClients clients, KafkaAdmin admin, CurrentPacks packs, WorkerSettings settings, ILogger log)
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(2);

    private readonly Worker worker =
        new(system, clients, settings with { MustHold = () => packs.Problem is not null }, () => packs.Extractor, log);
    private readonly Trouble groupDenied = new(log, "The group's offsets can be read again.");
    private readonly RateMeter rate = new();
    private readonly string[] read = [settings.Topics.Input], written = [settings.Topics.Output, settings.Topics.DeadLetters];
    private volatile string? phase = "Starting.";
    private volatile IReadOnlyDictionary<int, long>? lag;

    /// <summary>Why something that runs beside the worker, such as the feed poller, cannot work. It counts against readiness.</summary>
    public Func<string?> OtherProblem { get; init; } = () => null;

    public WorkerCounters Counters => worker.Counters;

    /// <inheritdoc cref="KafkaSource.InFlight"/>
    public int InFlight => worker.InFlight;

    /// <summary>Uncommitted records in each partition held, a few seconds ago. Null while Kafka cannot be asked.</summary>
    public IReadOnlyDictionary<int, long>? Lag => lag;

    public WorkerStatus Status() => new()
    {
        Group = clients.Settings.Group,
        Problem = Problem() is { } problem ? clients.Settings.Redact(problem) : null,
        PackProblem = packs.Refusal,
        Partitions = [.. worker.Partitions.Select(each => each.Partition.Value)],
        Lag = lag?.Values.Sum(),
        ArticlesPerSecond = Math.Round(rate.PerSecond, 1),
        Articles = Counters.Articles,
        Templates = Counters.Templates,
        DeadLetters = Counters.DeadLetters,
        Packs = packs.Extractor.Packs.ToDictionary(pack => pack.Name, pack => pack.Hash),
    };

    /// <inheritdoc cref="Worker.RunAsync"/>
    public async Task<bool> RunAsync(CancellationToken stop)
    {
        try
        {
            // No article is read before it is known whether other packs were deployed.
            await admin.WaitForAsync(read, written, patience: null, stop);
            while (!await packs.TryRefreshAsync(stop))
                await Task.Delay(await admin.CheckAsync(read, written) ?? CheckInterval, stop);
        }
        catch (OperationCanceledException)
        {
            return true;
        }

        var (topics, description) = (settings.Topics, CurrentPacks.Describe(packs.Extractor));
        LogStarted(log, topics.Input, topics.Output, clients.Settings.Group, settings.Lanes, description);
        phase = null;
        using var stopping = stop.Register(() => phase = "Stopping.");
        using var done = new CancellationTokenSource();
        var background = Task.WhenAll(WatchAsync(done.Token), packs.FollowAsync(done.Token));
        try
        {
            return await worker.RunAsync(stop);
        }
        finally
        {
            await done.CancelAsync();
            await background.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            LogStopped(log, Counters.Articles, Counters.Templates, Counters.DeadLetters);
        }
    }

    private string? Problem() => admin.Problem ?? packs.Problem ?? worker.Problem ?? groupDenied.Current ?? phase ?? OtherProblem();

    /// <summary>Asks the broker for the lag, since a paused consumer does not hear of new records.</summary>
    private async Task WatchAsync(CancellationToken stop)
    {
        while (true)
        {
            rate.Sample(Counters.Articles);
            var backOff = await admin.CheckAsync(read, written).WaitAsync(stop);
            lag = backOff is null ? await LagAsync().WaitAsync(stop) : null;
            await Task.Delay(backOff ?? CheckInterval, stop);
        }
    }

    private async Task<Dictionary<int, long>?> LagAsync()
    {
        try
        {
            // A worker that may not use its group holds no partition. It asks about one all the same, to hear of that.
            var held = worker.Partitions;
            var ranges = await admin.RangesAsync(held.Count > 0 ? held : [new TopicPartition(settings.Topics.Input, 0)]);
            var unfinished = await admin.UnfinishedAsync(clients.Settings.Group, ranges);
            groupDenied.Clear();
            return held.ToDictionary(partition => partition.Partition.Value, partition => unfinished[partition].Count);
        }
        catch (KafkaException failure)
        {
            if (failure.Error.Code == ErrorCode.GroupAuthorizationFailed)
                groupDenied.Raise("", failure.Error.ForGroup(clients.Settings.Group, Rights.Read));
            return null;
        }
    }

    [LoggerMessage(LogLevel.Information, "Reading {Input} and writing {Output}, in the group {Group}. Lanes: {Lanes}. Packs: {Packs}")]
    private static partial void LogStarted(ILogger log, string input, string output, string group, int lanes, string packs);

    [LoggerMessage(LogLevel.Information, "Stopped. Articles: {Articles}. Templates: {Templates}. Dead letters: {DeadLetters}.")]
    private static partial void LogStopped(ILogger log, long articles, long templates, long deadLetters);
}
