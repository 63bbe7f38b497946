using Akka.Actor;
using Confluent.Kafka;
using FastusStream.Engine;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Workers;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Replaying;

/// <summary>How far a replay's group has come, over all the processes that share it.</summary>
internal readonly record struct ReplayProgress(long Done, long Total, double PerSecond)
{
    public bool IsFinished => Done == Total;

    public TimeSpan? Left => PerSecond > 0 ? TimeSpan.FromSeconds((Total - Done) / PerSecond) : null;
}

/// <summary>A worker in a group of its own, which stops when that group has committed the whole plan.</summary>
internal sealed class Replay(ActorSystem system, KafkaClients clients, KafkaAdmin admin, ReplayPlan plan, WorkerSettings settings, IStages stages, ILogger log)
{
    private static readonly TimeSpan CheckInterval = TimeSpan.FromMilliseconds(500);

    private readonly Worker worker = new(system, clients, settings with { Range = plan }, () => stages, log);
    private readonly RateMeter rate = new();

    /// <summary>This process's share of the work.</summary>
    public WorkerCounters Counters => worker.Counters;

    public async Task<ReplayProgress> ProgressAsync()
    {
        var total = plan.Ranges.Values.Sum(range => range.Count);
        var done = total - (await admin.UnfinishedAsync(clients.Settings.Group, plan.Ranges)).Values.Sum(range => range.Count);
        rate.Sample(done);
        return new ReplayProgress(done, total, rate.PerSecond);
    }

    /// <summary>The result is false if it was stopped first. The same replay then goes on from there.</summary>
    /// <exception cref="KafkaException">
    /// The account lacks a right. A worker would wait for it, but someone is waiting for a replay.
    /// </exception>
    public async Task<bool> RunAsync(Action<ReplayProgress> report, CancellationToken stop)
    {
        using var done = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var working = worker.RunAsync(done.Token);
        try
        {
            var finished = false;
            while (!finished && await Task.WhenAny(working, Task.Delay(CheckInterval, CancellationToken.None)) != working)
            {
                if (worker.Denial is { } denial)
                    throw new KafkaException(denial);
                finished = await ReportAsync(report);
            }

            return finished;
        }
        finally
        {
            await done.CancelAsync();
            await working;
        }
    }

    /// <summary>The result is whether the plan is finished.</summary>
    private async Task<bool> ReportAsync(Action<ReplayProgress> report)
    {
        try
        {
            var progress = await ProgressAsync();
            report(progress);
            if (admin.Problem is not null)
                await admin.CheckAsync([settings.Topics.Input], []);
            return progress.IsFinished;
        }
        catch (KafkaException failure) when (!failure.Error.IsAccessDenied())
        {
            await admin.CheckAsync([settings.Topics.Input], []); // Says what is wrong, once.
            return false;
        }
    }
}
