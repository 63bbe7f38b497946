using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace FastusStream.Streaming.Cascade;

/// <summary>
/// One thread, shared by a lane's fused flows and its merge actors. Their messages then cost a queue
/// operation and never a switch of threads, and N lanes use N cores.
/// </summary>
internal sealed class Lane
{
    private static int created;
    private readonly ActorSystem system;
    private readonly List<IActorRef> actors = [];

    public Lane(ActorSystem system)
    {
        this.system = system;
        Dispatcher = $"lane-{Interlocked.Increment(ref created)}";
        var settings = ConfigurationFactory.ParseString($$"""
            id = {{Dispatcher}}
            executor = fork-join-executor
            dedicated-thread-pool { thread-count = 1, threadtype = background }
            """);
        system.Dispatchers.RegisterConfigurator(
            Dispatcher,
            new DispatcherConfigurator(settings.WithFallback(system.Dispatchers.DefaultDispatcherConfig), system.Dispatchers.Prerequisites));
    }

    public string Dispatcher { get; }

    public IActorRef Spawn(Props props)
    {
        actors.Add(system.ActorOf(props.WithDispatcher(Dispatcher)));
        return actors[^1];
    }

    /// <summary>Stops its actors, for a system that outlives the stream. Akka ends a thread that has none left.</summary>
    public void Close() => actors.ForEach(system.Stop);
}
