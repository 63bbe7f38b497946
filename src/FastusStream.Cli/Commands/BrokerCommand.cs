using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Streaming.Broker;

namespace FastusStream.Cli.Commands;

internal static class BrokerCommand
{
    public static Command Create()
    {
        var port = NumberOption.Port("--port", "The port on 127.0.0.1, or 0 for any free one.", 9092);
        var partitions = new NumberOption("--partitions", 1, 1024, 8) { Description = "Partitions in each topic. Each keeps only its last 5 MiB." };
        var more = new Option<string[]>("--topic") { Description = "One more topic to create. May be repeated.", HelpName = "TOPIC" };
        var command = new Command("broker", "Run an in-memory broker for trials and tests. Production needs Apache Kafka.") { port, partitions, more };
        var topics = new TopicOptions(command);
        command.SetAction(async (call, _) =>
        {
            using var stop = new StopSignal();
            using var broker = new EmbeddedBroker(call.GetValue(port)!.Value);
            var (live, count) = (topics.Read(call), call.GetValue(partitions)!.Value);
            foreach (var topic in new HashSet<string>([live.Input, live.Output, live.DeadLetters, .. call.GetValue(more) ?? []]))
                broker.CreateTopic(topic, count);

            Messages.Note(
                $"Listening on {broker.Address}, with {count} partitions in each of {live.Input}, {live.Output} and {live.DeadLetters}.",
                "This broker keeps only the last 5 MiB of a partition, and only in memory. Use Apache Kafka in production.");
            await stop.WaitAsync();
            return ExitCode.Success;
        });
        return command;
    }
}
