using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Settings;

/// <summary>How a command reaches Kafka, and how it logs what happens there.</summary>
internal sealed class KafkaOptions
{
    /// <summary>How long a command that someone is waiting for tries to reach the broker. A worker tries for ever.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private static readonly Dictionary<string, LogLevel> Levels = new()
    {
        ["debug"] = LogLevel.Debug,
        ["info"] = LogLevel.Information,
        ["warning"] = LogLevel.Warning,
        ["error"] = LogLevel.Error,
    };

    private readonly Option<string> servers = new("--bootstrap-servers")
    {
        Description = "Kafka brokers, separated by commas.",
        HelpName = "HOST:PORT",
        DefaultValueFactory = _ => KafkaSettings.UsualServers,
    };

    private readonly Option<string> group = new("--group") { Description = "The workers' consumer group.", HelpName = "NAME", DefaultValueFactory = _ => "fastus" };
    private readonly PairsOption overrides = new("--kafka", separator: '.') { Description = "Any librdkafka setting, SASL and TLS among them. May be repeated." };
    private readonly Option<string> logFormat = new Option<string>("--log-format") { Description = "The form of the log on standard error.", DefaultValueFactory = _ => "text" }.OneOf("text", "json");
    private readonly Option<string> logLevel = new Option<string>("--log-level") { Description = "The least that is logged.", DefaultValueFactory = _ => "info" }.OneOf([.. Levels.Keys]);

    public KafkaOptions(Command command)
    {
        foreach (var option in (Option[])[servers, group, overrides, logFormat, logLevel])
            command.Add(option);
    }

    public (KafkaClients Clients, ILogger Log) Read(ParseResult call)
    {
        var pairs = overrides.Read(call);
        var settings = new KafkaSettings(Checked(Either(servers, "bootstrap.servers")), Either(group, "group.id")) { Overrides = pairs };
        var log = new StandardErrorLog(Levels[call.GetRequiredValue(logLevel)], call.GetValue(logFormat) == "json", settings.Redact);
        return (new KafkaClients(settings, log), log);

        // A provider's list of client settings has these two, and can be used as it is.
        string Either(Option<string> option, string name) =>
            (pairs.Remove(name, out var value) && call.GetResult(option)!.Implicit ? value : call.GetRequiredValue(option)) is { Length: > 0 } chosen
                ? chosen
                : throw new UsageException($"{option.Name} is empty.");
    }

    /// <summary>The client would take an address such as <c>kafka://user:password@host</c> for a broker that is down, and log it.</summary>
    private static string Checked(string servers) =>
        servers.Contains('@') || servers.Split(',').Any(server => server.Trim().ToUpperInvariant().Split("://") is [not ("PLAINTEXT" or "SSL" or "SASL_PLAINTEXT" or "SASL_SSL"), _, ..])
            ? throw new UsageException("--bootstrap-servers takes HOST:PORT, with commas between brokers. A protocol, user and password go in --kafka, as in --kafka security.protocol=sasl_ssl.")
            : servers;
}
