using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Hosting;
using FastusStream.Streaming.Monitoring;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Clustering;

/// <summary>
/// A worker's membership of its cluster. It has an actor system of its own, so extraction goes on whatever
/// happens here. A node that is downed starts that system again, and rejoins.
/// </summary>
internal sealed partial class ClusterNode(ClusterSettings settings, Func<WorkerStatus> status, Duty? duty, ILogger log)
{
    /// <summary>A member is removed when it has been unreachable for longer than any pause of a healthy one.</summary>
    private const string Timing = """
        akka.cluster {
          seed-node-timeout = 3s
          split-brain-resolver.stable-after = 10s
        }
        """;

    /// <summary>How long a node waits for its seeds before it forms a cluster alone, to be merged when they come.</summary>
    private static readonly TimeSpan JoinPatience = TimeSpan.FromSeconds(20);

    /// <summary>Leaving needs the other members, and must not hold up a stop when they are gone.</summary>
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(5);

    private volatile ActorSystem? current;

    /// <summary>All members, or only this worker while it is between clusters.</summary>
    public async Task<ClusterStatus> StatusAsync()
    {
        try
        {
            if (current is { } system)
                return (await system.ActorSelection(StatusActor.Path).Ask<ClusterAnswer>(new AskCluster(), StatusClient.Patience)).Status;
        }
        catch (Exception failure) when (failure is AskTimeoutException or InvalidOperationException)
        {
            // The node was downed as it was asked.
        }

        return ClusterStatus.Alone(status());
    }

    /// <summary>Keeps the node in a cluster until told to stop, and then leaves it.</summary>
    /// <exception cref="SettingException">The port cannot be listened on.</exception>
    public async Task RunAsync(CancellationToken stop)
    {
        for (Address[] peers = []; !stop.IsCancellationRequested;)
            peers = await BeMemberAsync(peers, stop);
    }

    /// <summary>One life of the actor system. The result is the nodes to try next, besides the seeds.</summary>
    private async Task<Address[]> BeMemberAsync(Address[] peers, CancellationToken stop)
    {
        var moved = new TaskCompletionSource<Address[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var host = await RemotingHost.StartAsync(settings, log, akka => Configure(akka, others => moved.TrySetResult(others), failure => moved.TrySetException(failure)));
        var system = current = host.Services.GetRequiredService<ActorSystem>();
        var cluster = Cluster.Get(system);
        var address = ClusterSettings.Show(cluster.SelfAddress);
        LogListening(log, address);

        using var life = CancellationTokenSource.CreateLinkedTokenSource(stop);
        _ = JoinAsync(cluster, peers, life.Token);
        await Task.WhenAny(system.WhenTerminated, moved.Task, Task.Delay(Timeout.Infinite, life.Token));
        await life.CancelAsync();
        current = null;
        if (!stop.IsCancellationRequested && !moved.Task.IsFaulted)
            LogRejoining(log, moved.Task.IsCompleted ? "has found a larger cluster" : "was removed from its cluster");

        Address[] known = [.. cluster.State.Members.Select(member => member.Address)];
        var leaving = host.StopAsync(CancellationToken.None);
        await (stop.IsCancellationRequested ? Task.WhenAny(leaving, Task.Delay(LeavePatience, CancellationToken.None)) : leaving);
        return moved.Task.IsCompleted ? await moved.Task : known;
    }

    private void Configure(AkkaConfigurationBuilder akka, Action<Address[]> move, Action<Exception> dutyFailed)
    {
        akka.WithClustering(new ClusterOptions { SplitBrainResolver = new KeepMajorityOption(), Roles = duty is null ? [] : [duty.Name] })
            .AddHocon(Timing, HoconAddMode.Prepend)
            .WithActors((system, _) =>
            {
                system.ActorOf(Props.Create<StatusActor>(status), "status");
                system.ActorOf(Props.Create<MembershipActor>(settings, move, log), "membership");
            });
        if (duty is not null)
        {
            var singleton = new ClusterSingletonOptions { Role = duty.Name, TerminationMessage = new DutyActor.HandOver() };
            akka.WithSingleton<Duty>(duty.Name, Props.Create<DutyActor>(duty, dutyFailed), singleton, createProxyToo: false);
        }
    }

    /// <summary>Akka lets only the first of a list of seeds form a cluster, and only when none of the others has one.</summary>
    private async Task JoinAsync(Cluster cluster, Address[] peers, CancellationToken stop)
    {
        var self = cluster.SelfAddress;
        var seeds = await settings.ResolveSeedsAsync();
        var mayForm = settings.Seeds.Count == 0 || seeds.FirstOrDefault() == self;
        Address[] others = [.. peers.Concat(seeds).Distinct().Where(other => other != self)];
        if (mayForm || others.Length > 0)
            cluster.JoinSeedNodes(mayForm ? [self, .. others] : others);

        await Task.Delay(JoinPatience, stop);
        if (!cluster.State.Members.IsEmpty)
            return;
        LogAlone(log, string.Join(", ", settings.Seeds.Select(seed => $"{seed.Host}:{seed.Port}")));
        cluster.Join(self);
    }

    [LoggerMessage(LogLevel.Information, "Cluster node listening on {Address}.")]
    private static partial void LogListening(ILogger log, string address);

    [LoggerMessage(LogLevel.Warning, "This node {Reason}, and is joining anew. Extraction goes on.")]
    private static partial void LogRejoining(ILogger log, string reason);

    [LoggerMessage(LogLevel.Warning, "No seed node answers ({Seeds}), so this node is alone until one does. Check the addresses and certificates; --log-level debug shows each attempt.")]
    private static partial void LogAlone(ILogger log, string seeds);
}
