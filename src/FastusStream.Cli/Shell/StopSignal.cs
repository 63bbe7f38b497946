using System.Runtime.InteropServices;

namespace FastusStream.Cli.Shell;

/// <summary>Turns the first SIGTERM or Ctrl+C into a request to stop in good order. A second one ends the process at once.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignal() => registrations = [PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle), PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle)];

    public CancellationToken Token => stop.Token;

    public Task WaitAsync() => Task.Delay(Timeout.Infinite, Token).ContinueWith(_ => { }, TaskScheduler.Default);

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = !stop.IsCancellationRequested;
        _ = stop.CancelAsync();
    }
}
