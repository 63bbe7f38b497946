using System.CommandLine;
using System.Text.Json;
using FastusStream.Cli.Http;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Clustering;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Monitoring;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Cli.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var url = new Option<string>("--url") { Description = "A worker's HTTP address, such as http://127.0.0.1:8080, to ask in place of a seed node.", HelpName = "URL" };
        var token = HttpOptions.Token("That worker's token, if it has one.");
        var json = new Option<bool>("--json") { Description = "Print JSON in place of the table." };
        var command = new Command("status", "Show each worker's partitions, lag, rate, dead letters and packs.") { url, token, json };
        var (cluster, topics, kafka) = (new ClusterOptions(command, asMember: false), new TopicOptions(command), new KafkaOptions(command));
        command.SetAction(async (call, stop) =>
        {
            var (clients, log) = kafka.Read(call);
            var status = call.GetValue(url) is { } address ? await StatusRequest.SendAsync(address, call.GetValue(token), stop)
                : cluster.ReadClient(call) is { } seeds ? await StatusClient.AskAsync(seeds, log)
                : null;
            if (status is null)
            {
                using var admin = new KafkaAdmin(clients, NullLogger.Instance); // It asks once, and a failure is the error.
                await ShowGroupAsync(admin, clients.Settings.Group, topics.Read(call), call.GetValue(json), stop);
                return ExitCode.Success;
            }

            using var output = StandardOutput.Unbuffered;
            if (call.GetValue(json))
                StandardText.Output.WriteLine(JsonSerializer.Serialize(status, ClusterStatus.Json));
            else
                StatusView.Write(TerminalConsole.Create(output), status);
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>With no worker to ask, what Kafka itself knows.</summary>
    private static async Task ShowGroupAsync(KafkaAdmin admin, string group, Topics topics, bool asJson, CancellationToken stop)
    {
        await admin.WaitForAsync([topics.Input], [], TimeSpan.Zero, stop);
        var lag = (await admin.UnfinishedAsync(group, await admin.RangesAsync(topics.Input))).Values.Sum(range => range.Count);
        var deadLetters = (await admin.RangesAsync(topics.DeadLetters)).Values.Sum(range => range.Count);
        StandardText.Output.WriteLine(asJson
            ? JsonSerializer.Serialize(new { schemaVersion = ClusterStatus.Version, group, lag, deadLetters })
            : SafeText.Line($"The group {group} is {Plural.Of(lag, "record")} behind in {topics.Input}, and {topics.DeadLetters} holds {Plural.Of(deadLetters, "record")}."));
        Messages.Note("To see each worker, give --seed-node HOST:PORT, or --url with a worker's HTTP address.");
    }
}
