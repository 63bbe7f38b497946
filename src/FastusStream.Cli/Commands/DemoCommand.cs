using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Input;
using FastusStream.Formats.Output;
using FastusStream.Streaming;
using FastusStream.Streaming.Broker;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Commands;

internal static class DemoCommand
{
    private const string Samples = "samples/news.jsonl";

    public static Command Create()
    {
        var (format, workers) = (CommonOptions.Output("table"), CommonOptions.Workers());
        var command = new Command("demo", "Send sample news, or your own, through an embedded Kafka broker and a worker, and print the events.") { format, workers };
        var (input, packs) = (new InputOptions(command, required: false), new PackOptions(command));
        command.SetAction(async (call, _) =>
        {
            var records = input.AreGiven(call) ? input.Read(call).Read() : ArticleReader.Read(typeof(DemoCommand).Assembly.GetManifestResourceStream(Samples)!, Samples);
            var system = Task.Run(StreamSystem.Create, CancellationToken.None);
            var extractor = packs.Load(call);
            using var broker = new EmbeddedBroker();
            Messages.Note(
                $"Started an in-memory Kafka broker on {broker.Address}, and a worker with the pack {string.Join(", ", extractor.Packs.Select(pack => pack.Name))}.",
                $"Publishing {(input.AreGiven(call) ? "your articles" : "invented news")} to the topic '{Demo.Topics.Input}'. This is what arrives in '{Demo.Topics.Output}':",
                "");

            using var output = StandardOutput.Open();
            var writer = ResultFormats.ByName[call.GetRequiredValue(format)](output);
            var problems = new InputProblems();
            await new Demo(broker, writer.Write, problems.Report, new StandardErrorLog(LogLevel.Warning, asJson: false, text => text))
                .RunAsync(await system, extractor, call.GetValue(workers)!.Value, problems.Articles(records), CancellationToken.None);
            writer.Finish();
            return problems.ExitStatus;
        });
        return command;
    }
}
