using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Output;
using FastusStream.Streaming;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Feeds;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Commands;

internal static class DemoCommand
{
    private const string Samples = "samples/news.jsonl";

    public static Command Create()
    {
        var (format, workers) = (CommonOptions.Output("table"), CommonOptions.Workers());
        var command = new Command("demo", "Send sample news, or your own, through an embedded Kafka broker and a worker, and print the events.") { format, workers };
        var (input, packs, feedOptions) = (new InputOptions(command, required: false), new PackOptions(command), new FeedOptions(command));
        command.SetAction(async (call, _) =>
        {
            var feeds = feedOptions.Read(call, input.Settings(call));
            var isOwnNews = input.AreGiven(call) || feeds is not null;
            var records = isOwnNews ? input.Read(call).Read() : ArticleReader.Read(typeof(DemoCommand).Assembly.GetManifestResourceStream(Samples)!, Samples);
            var system = Task.Run(StreamSystem.Create, CancellationToken.None);
            var extractor = packs.Load(call);
            using var broker = new EmbeddedBroker();
            Messages.Note(
                $"Started an in-memory Kafka broker on {broker.Address}, and a worker with the pack {string.Join(", ", extractor.Packs.Select(pack => pack.Name))}.",
                $"Publishing {(feeds is not null ? "your feeds, until Ctrl+C," : isOwnNews ? "your articles" : "invented news")} to the topic '{Demo.Topics.Input}'. This is what arrives in '{Demo.Topics.Output}':",
                "");

            using var output = StandardOutput.Open();
            var writer = ResultFormats.ByName[call.GetRequiredValue(format)](output);
            var problems = new InputProblems();
            var log = new StandardErrorLog(LogLevel.Warning, asJson: false, text => text);
            var (demo, lanes) = (new Demo(broker, Show, problems.Report, log), call.GetValue(workers)!.Value);
            using var stop = feeds is null ? null : new StopSignal();
            await (feeds is null
                ? demo.RunAsync(await system, extractor, lanes, problems.Articles(records), CancellationToken.None)
                : demo.RunAsync(await system, extractor, lanes, problems.Articles(records), feeds, broker, log, stop!.Token));
            writer.Finish();
            return problems.ExitStatus;

            void Show(Result result)
            {
                writer.Write(result);
                output.Flush();
            }
        });
        return command;
    }
}
