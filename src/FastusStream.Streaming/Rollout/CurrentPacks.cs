using Confluent.Kafka;
using FastusStream.Engine;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Rollout;

/// <summary>The packs that a worker runs: its group's last deployment that compiles, else its own.</summary>
/// <param name="deployments">The group's deployments, or null for a worker that runs only its own packs.</param>
/// <param name="loadOwn">Loads the worker's own packs: at once, and again if a deployment is withdrawn.</param>
/// <param name="log">Hears of each switch and refusal.</param>
internal sealed partial class CurrentPacks(Deployments? deployments, Func<Extractor> loadOwn, ILogger log)
{
    private const string OwnPacksAdvice = "To run the packs of --pack and read no deployments, give --own-packs.";

    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);

    private readonly Trouble unreadable = new(log, "Deployments can be read again.");
    private volatile Extractor extractor = loadOwn();
    private byte[]? newest;
    private bool hasRead;

    /// <summary>Any thread may ask. An article keeps the one that it started with.</summary>
    public Extractor Extractor => extractor;

    public bool IsDeployed { get; private set; }

    /// <summary>Why the last deployment is not running here, or null.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Why it is not known which packs are deployed, or null. No article is to be read meanwhile.</summary>
    public string? Problem => unreadable.Current;

    public static string Describe(Extractor extractor) => string.Join(", ", extractor.Packs.Select(pack => $"{pack.Name} {pack.Hash}"));

    /// <summary>Takes up new deployments until stopped. The lanes go on while one compiles.</summary>
    public async Task FollowAsync(CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(CheckInterval, stop);
            await TryRefreshAsync(stop);
        }
    }

    /// <summary>Takes up what has been deployed since the last call. False means that the topic could not be read.</summary>
    public async Task<bool> TryRefreshAsync(CancellationToken stop)
    {
        try
        {
            await RefreshAsync(stop);
            unreadable.Clear();
            return true;
        }
        catch (Exception failure) when (failure is KafkaException or IOException)
        {
            // While Kafka is away nothing can be deployed either, so the packs that were last read are still right.
            var isDenied = failure is KafkaException kafka && kafka.Error.IsAccessDenied();
            if (isDenied || !hasRead || deployments!.HasUnread)
            {
                var message = $"No article is read until the deployed packs can be read from {deployments!.Topic}. {failure.Message}";
                unreadable.Raise($"{isDenied}", isDenied ? $"{message} {OwnPacksAdvice}" : message);
            }

            return false;
        }
    }

    /// <summary>The same, for a caller that cannot go on without them.</summary>
    /// <exception cref="KafkaException">Access is denied, or Kafka is away.</exception>
    /// <exception cref="IOException">Kafka stopped answering.</exception>
    public async Task RefreshAsync(CancellationToken stop)
    {
        var values = deployments is null ? [] : await deployments.ReadNewAsync(stop);
        hasRead = true;
        if (values.Count == 0 || IsNewest(values[^1]))
            return;
        newest = values[^1];
        await Task.Factory.StartNew(() => Switch(values), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private bool IsNewest(byte[]? value) => value is null || newest is null ? value == newest : value.AsSpan().SequenceEqual(newest);

    private void Switch(List<byte[]?> values)
    {
        Refusal = null;
        foreach (var value in Enumerable.Reverse(values))
        {
            try
            {
                (extractor, IsDeployed) = (value is not null ? PackBundle.Parse(value).Load() : IsDeployed ? loadOwn() : extractor, value is not null);
                var packs = Describe(extractor);
                LogSwitched(log, IsDeployed ? "deployed" : "worker's own", packs);
                return;
            }
            catch (Exception refusal)
            {
                // Whatever is wrong with a deployment, it must not stop a worker that was running well.
                Refusal ??= $"The last deployment was refused: {refusal.Message}";
                LogRefused(log, refusal.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Switched to the {Origin} packs: {Packs}")]
    private static partial void LogSwitched(ILogger log, string origin, string packs);

    [LoggerMessage(LogLevel.Error, "A deployment was refused, and the packs before it stay in use: {Reason}")]
    private static partial void LogRefused(ILogger log, string reason);
}
