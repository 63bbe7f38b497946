using Confluent.Kafka;
using FastusStream.Engine;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Rollout;

/// <summary>The packs that a worker runs: its group's last deployment that compiles, else its own.</summary>
/// <param name="deployments">The group's deployments.</param>
/// <param name="loadOwn">Loads the worker's own packs: at once, and again if a deployment is withdrawn.</param>
/// <param name="log">Hears of each switch and refusal.</param>
internal sealed partial class CurrentPacks(Deployments deployments, Func<Extractor> loadOwn, ILogger log)
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);

    private readonly Trouble forbidden = new(log, "Deployments can be read again.");
    private volatile Extractor extractor = loadOwn();

    /// <summary>Any thread may ask. An article keeps the one that it started with.</summary>
    public Extractor Extractor => extractor;

    public bool IsDeployed { get; private set; }

    /// <summary>Why the last deployment is not running here, or null.</summary>
    public string? Refusal { get; private set; }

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

    /// <summary>Takes up what has been deployed since the last call. False means that Kafka did not answer.</summary>
    public async Task<bool> TryRefreshAsync(CancellationToken stop)
    {
        try
        {
            var values = await deployments.ReadNewAsync(stop);
            forbidden.Clear();
            if (values.Count > 0)
                await Task.Factory.StartNew(() => Switch(values), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (KafkaException failure) when (failure.Error.Code is ErrorCode.TopicAuthorizationFailed or ErrorCode.GroupAuthorizationFailed)
        {
            forbidden.Raise("", $"The topic {deployments.Topic} may not be read, so fastus deploy will not reach this worker.");
        }
        catch (Exception failure) when (failure is KafkaException or IOException)
        {
            return false;
        }

        return true;
    }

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
