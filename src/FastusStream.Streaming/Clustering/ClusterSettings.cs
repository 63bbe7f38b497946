using System.Net;
using System.Net.Sockets;
using Akka.Actor;

namespace FastusStream.Streaming.Clustering;

/// <summary>Where a node listens, and whom it joins. Nodes know each other by IP address, since Akka compares addresses as text.</summary>
internal sealed record ClusterSettings(int Port, IReadOnlyList<DnsEndPoint> Seeds)
{
    public const string SystemName = "fastus";

    public IPAddress Host { get; init; } = IPAddress.Loopback;

    public ClusterTls? Tls { get; init; }

    /// <summary>Whether the user accepts that anyone who can reach the port can join.</summary>
    public bool IsInsecure { get; init; }

    /// <summary>The address that others reach this node by.</summary>
    public IPAddress PublicHost => !Host.Equals(IPAddress.Any) ? Host
        : Dns.GetHostAddresses(Dns.GetHostName(), AddressFamily.InterNetwork).FirstOrDefault(address => !IPAddress.IsLoopback(address))
            ?? throw new SettingException("this machine's name has no address but loopback. Give --cluster-host the address that other nodes reach.");

    /// <exception cref="SettingException">The node would be open to the network without the user's word.</exception>
    public ClusterSettings Checked() => IPAddress.IsLoopback(Host) || Tls is not null || IsInsecure
        ? this
        : throw new SettingException(
            $"a cluster on {Host} needs mutual TLS: give --cluster-cert, --cluster-key and --cluster-ca. On a network that you trust, --cluster-insecure does without.");

    /// <summary>Every address of every seed, in one order for all nodes. A name that does not resolve yet has none.</summary>
    public async Task<Address[]> ResolveSeedsAsync()
    {
        var found = new List<Address>();
        foreach (var seed in Seeds)
        {
            try
            {
                found.AddRange((await Dns.GetHostAddressesAsync(seed.Host, AddressFamily.InterNetwork)).Select(host => AddressOf(host, seed.Port)));
            }
            catch (SocketException)
            {
                // Its container has not started.
            }
        }

        return [.. found.Distinct().Order(Address.Comparer)];
    }

    private Address AddressOf(IPAddress host, int port) => new(Tls is null ? "akka.tcp" : "akka.ssl.tcp", SystemName, host.ToString(), port);

    public static string Show(Address address) => $"{address.Host}:{address.Port}";
}
