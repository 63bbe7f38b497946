using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Settings;

/// <summary>An address to listen on, or a name for one. It is loopback by default.</summary>
internal sealed class HostOption : Option<string>
{
    public HostOption(string name, string description)
        : base(name)
    {
        (Description, HelpName) = (description, "ADDRESS");
        DefaultValueFactory = _ => "127.0.0.1";
    }

    /// <exception cref="UsageException">The name has no IPv4 address.</exception>
    public IPAddress Resolve(ParseResult call)
    {
        var host = call.GetRequiredValue(this);
        try
        {
            return IPAddress.TryParse(host, out var address) && address.AddressFamily == AddressFamily.InterNetwork
                ? address
                : Dns.GetHostAddresses(host, AddressFamily.InterNetwork).First();
        }
        catch (Exception unknown) when (unknown is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new UsageException($"{Name}: '{host}' has no IPv4 address.");
        }
    }
}
