using Akka.Actor;

namespace FastusStream.Streaming.Cascade;

/// <summary>
/// Starts a <see cref="MergeActor"/> for each of a lane's documents. One that fails is stopped and not
/// restarted, since the same document would fail again.
/// </summary>
internal sealed class MergeSupervisor(Props merger) : UntypedActor
{
    // The lane sends the next request only when this one is done, so a failure is always this one's.
    private MergeRequest? current;

    public static Props Props(string dispatcher, StageClock clock) =>
        Akka.Actor.Props.Create<MergeSupervisor>(Akka.Actor.Props.CreateBy(new Producer(clock)).WithDispatcher(dispatcher));

    protected override void OnReceive(object message)
    {
        current = (MergeRequest)message;
        Context.ActorOf(merger).Tell(current, Self);
    }

    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(maxNrOfRetries: 0, withinTimeMilliseconds: -1, Decider.From(Fail), loggingEnabled: false);

    private Directive Fail(Exception cause)
    {
        current!.Job.Failure = JobFailure.Of(Stage.Merge, cause);
        current.Done.SetResult(current.Job);
        return Directive.Stop;
    }

    /// <summary>Spares each document a constructor call by reflection.</summary>
    private sealed class Producer(StageClock clock) : IIndirectActorProducer
    {
        public Type ActorType => typeof(MergeActor);

        public ActorBase Produce() => new MergeActor(clock);

        public void Release(ActorBase actor)
        {
        }
    }
}
