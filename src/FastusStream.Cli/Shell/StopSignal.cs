using System.Runtime.InteropServices;

namespace FastusStream.Cli.Shell;

/// <summary>Turns the first SIGTERM or Ctrl+C into a request to stop in good order. A later one ends the process at once.</summary>
internal sealed class StopSignal : IDisposable
{
    /// <summary>A wrapper such as <c>timeout</c> signals both its child and the child's group, so one request can come twice.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Lock gate = new();
    private long? firstAt;

    public StopSignal() => registrations = [PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle), PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle)];

    public CancellationToken Token => stop.Token;

    public Task WaitAsync() => Task.Delay(Timeout.Infinite, Token).ContinueWith(_ => { }, TaskScheduler.Default);

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    /// <summary>Asks for a stop. False if that was done a while ago, and so the process is to end now.</summary>
    public bool Request(TimeProvider clock)
    {
        lock (gate)
        {
            if (firstAt is { } first)
                return clock.GetElapsedTime(first) < Echo;
            firstAt = clock.GetTimestamp();
        }

        _ = stop.CancelAsync();
        return true;
    }

    private void Handle(PosixSignalContext signal) => signal.Cancel = Request(TimeProvider.System);
}
