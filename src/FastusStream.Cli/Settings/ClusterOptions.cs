using System.CommandLine;
using System.Globalization;
using System.Net;
using FastusStream.Cli.Shell;
using FastusStream.Streaming.Clustering;

namespace FastusStream.Cli.Settings;

/// <summary>How to reach a cluster, and for a worker how to be part of it.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string[]> seeds = new("--seed-node") { Description = "A worker's cluster address. May be repeated.", HelpName = "HOST:PORT" };
    private readonly NumberOption port = NumberOption.Port("--cluster-port", "Join a cluster, and listen for it on this port.");
    private readonly HostOption host = new("--cluster-host", "The address to listen on for the cluster. Beyond loopback it needs TLS or --cluster-insecure.");
    private readonly Option<bool> insecure = new("--cluster-insecure") { Description = "Allow a cluster beyond loopback without TLS." };
    private readonly Option<string>[] files =
    [
        new("--cluster-cert") { Description = "This node's certificate for mutual TLS, then its chain, as PEM.", HelpName = "FILE" },
        new("--cluster-key") { Description = "The certificate's private key, as PEM.", HelpName = "FILE" },
        new("--cluster-ca") { Description = "The roots that the cluster's certificates lead to, as PEM.", HelpName = "FILE" },
    ];

    public ClusterOptions(Command command, bool asMember)
    {
        foreach (var option in (Option[])[seeds, .. asMember ? (Option[])[port, host, insecure] : [], .. files])
            command.Add(option);
    }

    /// <summary>Null for a lone worker.</summary>
    public ClusterSettings? ReadMember(ParseResult call) => call.GetValue(port) is { } number
        ? new ClusterSettings(number, Seeds(call)) { Host = host.Resolve(call), Tls = Tls(call), IsInsecure = call.GetValue(insecure) }.Checked()
        : Seeds(call).Length == 0 ? null : throw new UsageException("--seed-node needs --cluster-port, the port that this worker listens on.");

    /// <summary>Null without a seed.</summary>
    public ClusterSettings? ReadClient(ParseResult call) => Seeds(call) is { Length: > 0 } given ? new ClusterSettings(0, given) { Tls = Tls(call) } : null;

    private DnsEndPoint[] Seeds(ParseResult call) =>
    [
        .. (call.GetValue(seeds) ?? []).SelectMany(list => list.Split(',')).Select(seed =>
            seed.Split(':') is [{ Length: > 0 and < 255 } name, var digits] && ushort.TryParse(digits, CultureInfo.InvariantCulture, out var number) && number > 0 && name != "0.0.0.0"
                ? new DnsEndPoint(name, number)
                : throw new UsageException($"--seed-node takes HOST:PORT, not '{seed}'.")),
    ];

    private ClusterTls? Tls(ParseResult call) => files.Select(call.GetValue).ToArray() switch
    {
        [null, null, null] => null,
        [{ } certificate, { } key, { } authority] => ClusterTls.FromPemFiles(certificate, key, authority),
        _ => throw new UsageException("mutual TLS needs all of --cluster-cert, --cluster-key and --cluster-ca."),
    };
}
