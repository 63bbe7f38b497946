using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Confluent.Kafka;
using FastusStream.Streaming.Broker;

namespace FastusStream.Tests;

/// <summary>
/// Stands before an embedded broker, and refuses what Kafka's authorizer would: to look up a group, and to fetch a topic. It relays
/// every request, and changes the error codes in the answers. Only the processes that are given its address use it.
/// </summary>
internal sealed class AuthorizerProxy : IDisposable
{
    private const short Fetch = 1, Metadata = 3, FindCoordinator = 10, ApiVersions = 18;

    /// <summary>The last versions whose fields have fixed sizes, and that name a topic by its name.</summary>
    private static readonly Dictionary<short, short> LastPlainVersions = new() { [Fetch] = 11, [FindCoordinator] = 2 };

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private readonly IPEndPoint target;

    public AuthorizerProxy(EmbeddedBroker broker)
    {
        target = IPEndPoint.Parse(broker.Address);
        listener.Start();
        _ = AcceptAsync(stop.Token);
    }

    public string Address => $"127.0.0.1:{Port}";

    public Func<string, bool> AllowsGroup { get; set; } = _ => true;

    public Func<string, bool> AllowsReading { get; set; } = _ => true;

    /// <summary>Every group that a client has looked up.</summary>
    public ConcurrentDictionary<string, bool> Groups { get; } = [];

    private int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    private static async Task CopyAsync(NetworkStream from, NetworkStream to, Action<byte[]> visit, CancellationToken stopped)
    {
        var size = new byte[4];
        while (true)
        {
            await from.ReadExactlyAsync(size, stopped);
            var frame = new byte[BinaryPrimitives.ReadInt32BigEndian(size)];
            await from.ReadExactlyAsync(frame, stopped);
            visit(frame);
            await to.WriteAsync((byte[])[.. size, .. frame], stopped);
        }
    }

    private async Task AcceptAsync(CancellationToken stopped)
    {
        while (true)
            _ = RelayAsync(await listener.AcceptSocketAsync(stopped), stopped);
    }

    private async Task RelayAsync(Socket accepted, CancellationToken stopped)
    {
        using var client = accepted;
        using var broker = new Socket(target.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        client.NoDelay = true;
        await broker.ConnectAsync(target, stopped);
        await using NetworkStream near = new(client), far = new(broker);
        var requests = new ConcurrentDictionary<int, Request>();
        await Task.WhenAny(
            CopyAsync(near, far, frame => Note(new Cursor(frame), requests), stopped),
            CopyAsync(far, near, frame => Change(new Cursor(frame), requests), stopped));
    }

    private static void Note(Cursor frame, ConcurrentDictionary<int, Request> requests)
    {
        var (kind, version, number) = (frame.Short(), frame.Short(), frame.Int());
        frame.Text();
        requests[number] = new Request(kind, version, kind == FindCoordinator ? frame.Text() : null);
    }

    private void Change(Cursor answer, ConcurrentDictionary<int, Request> requests)
    {
        requests.Remove(answer.Int(), out var request);
        if (request.Kind is Metadata or FindCoordinator)
            answer.ReplacePort(target.Port, Port);

        if (request.Kind == ApiVersions)
            LowerVersions(answer, request.Version);
        else if (request.Kind == Fetch)
            RefuseTopics(answer);
        else if (request.Kind == FindCoordinator)
        {
            Groups[request.Group] = true;
            answer.Skip(4);
            if (!AllowsGroup(request.Group))
                answer.Write((short)ErrorCode.GroupAuthorizationFailed);
        }
    }

    private static void LowerVersions(Cursor answer, short version)
    {
        var isCompact = version >= 3;
        if (answer.Short() != 0)
            return;
        for (var count = isCompact ? answer.Byte() - 1 : answer.Int(); count > 0; count--)
        {
            var kind = answer.Short();
            answer.Skip(2);
            if (LastPlainVersions.TryGetValue(kind, out var last))
                answer.Write(last);
            else
                answer.Skip(2);
            answer.Skip(isCompact ? 1 : 0);
        }
    }

    private void RefuseTopics(Cursor answer)
    {
        answer.Skip(10); // The throttle time, error and session.
        for (var topics = answer.Int(); topics > 0; topics--)
        {
            var isAllowed = AllowsReading(answer.Text());
            for (var partitions = answer.Int(); partitions > 0; partitions--)
            {
                answer.Skip(4);
                if (isAllowed)
                    answer.Skip(2);
                else
                    answer.Write((short)ErrorCode.TopicAuthorizationFailed);
                answer.Skip(24); // Three offsets.
                answer.Skip(16 * Math.Max(answer.Int(), 0)); // Aborted transactions.
                answer.Skip(4);
                answer.Skip(Math.Max(answer.Int(), 0)); // The records, which a client ignores after an error.
            }
        }
    }

    private sealed record Request(short Kind, short Version, string? Group);

    /// <summary>A place in a frame of Kafka's protocol.</summary>
    private sealed class Cursor(byte[] frame)
    {
        private int at;

        public byte Byte() => Take(1)[0];

        public short Short() => BinaryPrimitives.ReadInt16BigEndian(Take(2));

        public int Int() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

        public string Text() => Encoding.UTF8.GetString(Take(Math.Max((int)Short(), 0)));

        public void Skip(int count) => Take(count);

        public void Write(short value) => BinaryPrimitives.WriteInt16BigEndian(Take(2), value);

        /// <summary>Changes the broker's address, wherever it stands, so that the client stays with the proxy.</summary>
        public void ReplacePort(int old, int port)
        {
            var host = "127.0.0.1"u8;
            var found = frame.AsSpan().IndexOf([.. host, (byte)0, (byte)0, (byte)(old >> 8), (byte)old]);
            if (found >= 0)
                BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(found + host.Length), port);
        }

        private Span<byte> Take(int count)
        {
            at += count;
            return frame.AsSpan(at - count, count);
        }
    }
}
