using System.CommandLine;
using FastusStream.Cli.Settings;

namespace FastusStream.Cli.Tests;

/// <summary>The variables that Kubernetes gives a pod for each Service. No test connects to their addresses.</summary>
public sealed class ServiceLinkTests
{
    private static readonly string[] Services =
    [
        "FASTUS", "FASTUS_HTTP", "FASTUS_HTTPS", "FASTUS_CLUSTER", "FASTUS_KAFKA", "FASTUS_KAFKA_BOOTSTRAP", "FASTUS_SET", "FASTUS_2",
    ];

    private readonly NumberOption port = new("--port", 0, 65535, byDefault: 1);
    private readonly NumberOption httpPort = new("--http-port", 0, 65535, byDefault: 2);
    private readonly NumberOption clusterPort = new("--cluster-port", 0, 65535, byDefault: 3);
    private readonly PairsOption kafka = new("--kafka", separator: '.');
    private readonly PairsOption set = new("--set", separator: '-');

    [Theory]
    [InlineData("tcp", "10.0.0.1")]
    [InlineData("udp", "10.0.0.1")]
    [InlineData("sctp", "fd00::1")]
    public void Service_links_are_no_settings(string protocol, string address)
    {
        var call = Parse(Links(protocol, address));

        Assert.Equal([1, 2, 3], new[] { port, httpPort, clusterPort }.Select(option => call.GetValue(option)));
        Assert.Empty(kafka.Read(call));
        Assert.Empty(set.Read(call));
    }

    [Fact]
    public void Settings_with_similar_names_hold_among_service_links()
    {
        var variables = Links("tcp", "10.0.0.1");
        variables["FASTUS_HTTP_PORT"] = "8080";
        variables["FASTUS_KAFKA_SASL_KERBEROS_SERVICE_NAME"] = "kafka";
        variables["FASTUS_SET_ARMED_SERVICE_HOST"] = "off";
        variables["FASTUS_SET_SEA_PORT"] = "on";

        var call = Parse(variables);

        Assert.Equal(8080, call.GetValue(httpPort));
        Assert.Equal(new() { ["sasl.kerberos.service.name"] = "kafka" }, kafka.Read(call));
        Assert.Equal(new() { ["armed-service-host"] = "off", ["sea-port"] = "on" }, set.Read(call));
    }

    [Fact]
    public async Task The_tool_runs_among_service_links_without_a_warning()
    {
        var run = await ChildProcess.RunAsync(["extract", Scratch.SampleNews], variables: Links("tcp", "10.0.0.1"));

        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
    }

    private static Dictionary<string, string> Links(string protocol, string address)
    {
        var url = address.Contains(':') ? $"{protocol}://[{address}]:8080" : $"{protocol}://{address}:8080";
        var links = new Dictionary<string, string>();
        foreach (var service in Services)
        {
            var numbered = $"{service}_PORT_8080_{protocol.ToUpperInvariant()}";
            links[$"{service}_SERVICE_HOST"] = address;
            links[$"{service}_SERVICE_PORT"] = "8080";
            links[$"{service}_SERVICE_PORT_TCP_CLIENTS"] = "8080";
            links[$"{service}_PORT"] = url;
            links[numbered] = url;
            links[$"{numbered}_PROTO"] = protocol;
            links[$"{numbered}_PORT"] = "8080";
            links[$"{numbered}_ADDR"] = address;
        }

        return links;
    }

    private ParseResult Parse(Dictionary<string, string> variables)
    {
        var run = new Command("run") { port, httpPort, clusterPort, kafka, set };
        run.SetAction(_ => 0);
        return LayeredSettings.Parse([run, SettingsFile.Option], ["run"], variables);
    }
}
