using Akka.Actor;
using FastusStream.Streaming.Monitoring;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Clustering;

/// <summary>Asks a cluster for its status without joining it. The answer comes back over the same connection.</summary>
internal static class StatusClient
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    /// <exception cref="IOException">No seed answered.</exception>
    public static async Task<ClusterStatus> AskAsync(ClusterSettings settings, ILogger log)
    {
        using var host = await RemotingHost.StartAsync(settings, log, _ => { });
        try
        {
            var system = host.Services.GetRequiredService<ActorSystem>();
            var answers = (await settings.ResolveSeedsAsync()).Select(seed => system.ActorSelection(seed + StatusActor.Path).Ask<ClusterAnswer>(new AskCluster(), Patience));
            await foreach (var answer in Task.WhenEach(answers))
            {
                if (answer.IsCompletedSuccessfully)
                    return (await answer).Status;
            }
        }
        finally
        {
            await host.StopAsync();
        }

        throw new IOException(
            $"no worker answers at {string.Join(", ", settings.Seeds.Select(seed => $"{seed.Host}:{seed.Port}"))}. "
            + "Give the address that a worker logs as its own, and the cluster's certificates if it has any. "
            + "A worker that refuses a certificate logs why.");
    }
}
