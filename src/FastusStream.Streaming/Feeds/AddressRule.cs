using System.Net;

namespace FastusStream.Streaming.Feeds;

/// <summary>Keeps a feed from sending the poller into the network that it runs in.</summary>
internal static class AddressRule
{
    // IANA's special-purpose ranges, with multicast. Of IPv6, only 2000::/3 is global at all.
    private static readonly IPNetwork[] Special =
    [
        .. ("0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 " +
            "198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 2001::/23 2001:db8::/32 3fff::/20").Split(' ').Select(range => IPNetwork.Parse(range)),
    ];

    private static readonly IPNetwork Global = IPNetwork.Parse("2000::/3"), Nat64 = IPNetwork.Parse("64:ff9b::/96"), SixToFour = IPNetwork.Parse("2002::/16");

    /// <summary>An IPv6 address that carries an IPv4 one is judged by that.</summary>
    public static bool IsPublic(IPAddress address)
    {
        var bytes = address.GetAddressBytes();
        return bytes.Length == 4 ? !Special.Any(range => range.Contains(address))
            : address.IsIPv4MappedToIPv6 || Nat64.Contains(address) ? IsPublic(new(bytes[12..]))
            : SixToFour.Contains(address) ? IsPublic(new(bytes[2..6]))
            : Global.Contains(address) && !Special.Any(range => range.Contains(address));
    }

    /// <summary>
    /// Whether a request may reach only public addresses. The user chose a feed's own host, so
    /// <paramref name="feed"/> is free to redirect within it. For a link from a feed it is null.
    /// </summary>
    public static bool Applies(Uri target, Uri? feed, bool allowPrivateLinks) =>
        !allowPrivateLinks && !(feed is not null && (target.IdnHost == feed.IdnHost || (target.IsLoopback && feed.IsLoopback)));
}
