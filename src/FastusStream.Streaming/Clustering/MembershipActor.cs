using Akka.Actor;
using Akka.Cluster;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Clustering;

/// <summary>
/// Logs who comes and goes, and finds out when there are two clusters, as after a seed restarted alone.
/// Akka never merges those, so the members of the smaller one are told to move.
/// </summary>
internal sealed partial class MembershipActor : ReceiveActor, IWithTimers
{
    public const string Path = "/user/membership";

    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(5);

    private readonly Cluster cluster = Cluster.Get(Context.System);

    public MembershipActor(ClusterSettings settings, Action<Address[]> move, ILogger log)
    {
        Receive<ClusterEvent.MemberUp>(up => Note(up.Member, "is up"));
        Receive<ClusterEvent.MemberRemoved>(removed => Note(removed.Member, removed.PreviousStatus == MemberStatus.Down ? "was removed" : "has left"));
        Receive<ClusterEvent.UnreachableMember>(lost => Note(lost.Member, "is unreachable"));
        Receive<ClusterEvent.ReachableMember>(found => Note(found.Member, "is reachable again"));

        Receive<Probe>(_ => settings.ResolveSeedsAsync().PipeTo(Self));
        Receive<Address[]>(seeds =>
        {
            foreach (var stranger in seeds.Where(seed => IsUp && !Ours.Contains(seed.ToString())))
                Context.ActorSelection(stranger + Path).Tell(new OurMembers(Ours, IsReply: false));
        });
        Receive<OurMembers>(theirs =>
        {
            if (!IsUp || theirs.Addresses.Intersect(Ours).Any())
                return;
            if (Prevails(theirs.Addresses, Ours))
                move([.. theirs.Addresses.Select(Address.Parse)]);
            else if (!theirs.IsReply)
                Sender.Tell(new OurMembers(Ours, IsReply: true));
        });

        void Note(Member member, string change)
        {
            var address = ClusterSettings.Show(member.Address);
            LogMember(log, address, change);
        }
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsUp => cluster.State.Members.Any(member => member.Address == cluster.SelfAddress && member.Status == MemberStatus.Up);

    private string[] Ours => [.. cluster.State.Members.Select(member => member.Address.ToString()).Order(StringComparer.Ordinal)];

    protected override void PreStart()
    {
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.IReachabilityEvent));
        Timers.StartPeriodicTimer(nameof(Probe), new Probe(), ProbeInterval);
    }

    /// <summary>Both sides come to the same answer.</summary>
    private static bool Prevails(string[] one, string[] other) =>
        one.Length != other.Length ? one.Length > other.Length : string.CompareOrdinal(one[0], other[0]) < 0;

    [LoggerMessage(LogLevel.Information, "Cluster member {Address} {Change}.")]
    private static partial void LogMember(ILogger log, string address, string change);

    private sealed record Probe;
}
