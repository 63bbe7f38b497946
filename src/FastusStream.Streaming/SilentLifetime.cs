using Microsoft.Extensions.Hosting;

namespace FastusStream.Streaming;

/// <summary>Keeps a host from answering signals itself. The command does, so that the worker drains before anything else stops.</summary>
internal sealed class SilentLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
