using System.Net;
using System.Net.Sockets;

namespace FastusStream.Streaming.Broker;

/// <summary>Relays connections from a chosen port on loopback, since the embedded broker cannot choose its own.</summary>
internal sealed class PortForwarder : IDisposable
{
    private readonly TcpListener listener;
    private readonly CancellationTokenSource stop = new();

    /// <exception cref="SettingException">The port is taken.</exception>
    public PortForwarder(int port, IPEndPoint target)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException failure)
        {
            throw new SettingException($"cannot listen on 127.0.0.1:{port}: {failure.Message}. Choose another --port.");
        }

        Port = ((IPEndPoint)listener.LocalEndpoint).Port;
        _ = AcceptAsync(target, stop.Token);
    }

    public int Port { get; }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    private async Task AcceptAsync(IPEndPoint target, CancellationToken stopped)
    {
        while (!stopped.IsCancellationRequested)
        {
            try
            {
                _ = RelayAsync(await listener.AcceptSocketAsync(stopped), target, stopped);
            }
            catch (Exception failure) when (IsHangUp(failure))
            {
                // Out of descriptors, perhaps: do not spin.
                await Task.Delay(10, CancellationToken.None);
            }
        }
    }

    private static async Task RelayAsync(Socket accepted, IPEndPoint target, CancellationToken stopped)
    {
        using var client = accepted;
        try
        {
            using var broker = new Socket(target.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            client.NoDelay = true;
            await broker.ConnectAsync(target, stopped);
            await using NetworkStream near = new(client), far = new(broker);
            await Task.WhenAny(near.CopyToAsync(far, stopped), far.CopyToAsync(near, stopped));
        }
        catch (Exception failure) when (IsHangUp(failure))
        {
            // Closing the client's socket tells it all there is to tell.
        }
    }

    private static bool IsHangUp(Exception failure) => failure is SocketException or IOException or OperationCanceledException or ObjectDisposedException;
}
