using System.Net;
using System.Net.Sockets;

namespace FastusStream.Tests;

/// <summary>For a listener that must be told its port.</summary>
internal static class Ports
{
    private static int last = 12_000 + (Environment.ProcessId % 190 * 100);

    /// <summary>A free port below those that systems hand out, so that no other test is given it before it is used.</summary>
    public static int Unused()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref last);
            try
            {
                // Bound but not listening, so it takes no connection if a new process holds a copy of it for a moment.
                using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AccessDenied)
            {
                // The next may be free.
            }
        }
    }
}
