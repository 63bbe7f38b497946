using Akka.Actor;
using Akka.Configuration;

namespace FastusStream.Streaming;

/// <summary>The actor system that runs the cascade. It is local: a cluster has its own, which may come and go.</summary>
internal static class StreamSystem
{
    /// <summary>
    /// Akka's own log would go to standard output, among the results. Every failure reaches the caller as a
    /// job's failure or a stream's. The caller also decides when to stop, so that it can drain first.
    /// </summary>
    public static Config Settings { get; } = ConfigurationFactory.ParseString("""
        akka {
          loglevel = OFF
          stdout-loglevel = OFF
          loggers = []
          log-dead-letters = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
          actor.serializers.json = "FastusStream.Streaming.NoSerializer, FastusStream.Streaming"
          scheduler.tick-duration = 100ms
        }
        """);

    public static ActorSystem Create() => ActorSystem.Create("fastus", Settings);
}
