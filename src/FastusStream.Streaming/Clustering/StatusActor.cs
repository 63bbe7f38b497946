using Akka.Actor;
using Akka.Cluster;
using FastusStream.Streaming.Monitoring;

namespace FastusStream.Streaming.Clustering;

/// <summary>Answers for its own worker, and for the whole cluster by asking every member.</summary>
internal sealed class StatusActor : ReceiveActor
{
    public const string Path = "/user/status";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public StatusActor(Func<WorkerStatus> own)
    {
        Receive<AskWorker>(_ => Sender.Tell(new WorkerAnswer(own())));
        Receive<AskCluster>(_ => GatherAsync(Context.System, own()).PipeTo(Sender));
    }

    private static async Task<ClusterAnswer> GatherAsync(ActorSystem system, WorkerStatus own)
    {
        var cluster = Cluster.Get(system);
        var state = cluster.State;
        return new(new ClusterStatus(state.Members.IsEmpty
            ? [new(ClusterSettings.Show(cluster.SelfAddress), "joining", own)]
            : await Task.WhenAll(state.Members.Select(AskAsync))));

        async Task<MemberReport> AskAsync(Member member)
        {
            var status = new MemberReport(ClusterSettings.Show(member.Address), member.Status.ToString().ToLowerInvariant(), null);
            if (state.Unreachable.Contains(member))
                return status with { State = "unreachable" };
            try
            {
                return status with { Worker = (await system.ActorSelection(member.Address + Path).Ask<WorkerAnswer>(new AskWorker(), Patience)).Status };
            }
            catch (AskTimeoutException)
            {
                return status;
            }
        }
    }
}
