using Akka.Actor;

namespace FastusStream.Streaming.Clustering;

/// <summary>Work that one node does for the whole cluster, until it is stopped. Nodes that can do it have its name as a role.</summary>
internal sealed record Duty(string Name, Func<CancellationToken, Task> RunAsync);

/// <summary>The cluster singleton that does a <see cref="Duty"/>. It hands over only when the work has stopped.</summary>
internal sealed class DutyActor : ReceiveActor, IDisposable
{
    private readonly CancellationTokenSource stop = new();

    public DutyActor(Duty duty, Action<Exception> failed)
    {
        var self = Self;
        Task.Run(() => duty.RunAsync(stop.Token)).ContinueWith(
            run =>
            {
                if (run.Exception?.InnerException is { } failure)
                    failed(failure);
                self.Tell(PoisonPill.Instance, ActorRefs.NoSender);
            },
            TaskScheduler.Default);
        Receive<HandOver>(_ => stop.Cancel());
    }

    /// <summary>Akka calls this when the actor stops, as it does without a hand-over on a node that was downed.</summary>
    public void Dispose() => stop.Cancel();

    public sealed record HandOver;
}
