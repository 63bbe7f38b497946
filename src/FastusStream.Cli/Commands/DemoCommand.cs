using System.CommandLine;
using FastusStream.Cli.Http;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Output;
using FastusStream.Streaming;
using FastusStream.Streaming.Broker;
using FastusStream.Streaming.Demos;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Rollout;
using FastusStream.Streaming.Workers;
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
        var http = new HttpOptions(command, "Serve the web page on this port, and stay up until stopped.");
        command.SetAction(async (call, _) =>
        {
            var (feeds, access) = (feedOptions.Read(call, input.Settings(call)), http.Read(call));
            var isOwnNews = input.AreGiven(call) || feeds is not null;
            var records = isOwnNews ? input.Read(call).Read() : ArticleReader.Read(typeof(DemoCommand).Assembly.GetManifestResourceStream(Samples)!, Samples);
            var system = Task.Run(StreamSystem.Create, CancellationToken.None);
            var extractor = packs.LoadForEvents(call);
            using var broker = new EmbeddedBroker();
            Messages.Note(
                $"Started an in-memory Kafka broker on {broker.Address}, and a worker with the {(extractor.Packs.Count == 1 ? "pack" : "packs")} {string.Join(", ", extractor.Packs.Select(pack => pack.Name))}.",
                $"Publishing {(feeds is not null ? "your feeds, until Ctrl+C," : isOwnNews ? "your articles" : "invented news")} to the topic '{Demo.Topics.Input}'. This is what arrives in '{Demo.Topics.Output}':",
                "");

            var log = new StandardErrorLog(LogLevel.Warning, asJson: false, text => text);
            var clients = Demo.Prepare(broker, log);
            using var admin = new KafkaAdmin(clients, log);
            var current = new CurrentPacks(new Deployments(clients, admin, Deployments.UsualTopic), () => extractor, log);
            var worker = new LiveWorker(await system, clients, admin, current, new WorkerSettings(Demo.Topics, call.GetValue(workers)!.Value), log);
            using var tail = new OutputTail(clients, admin, Demo.Topics, ReadSettings.Default);
            await using var server = access is null ? null : await WebServer.StartAsync(access, new Site(() => current.Extractor, ReadSettings.Default) { Worker = worker, Tail = tail }, log);
            if (server is not null && feeds is not null)
                Messages.Note($"The page is at {server.Urls.First()}", "");

            using var output = StandardOutput.Open(isServer: server is not null);
            var writer = ResultFormats.ByName[call.GetRequiredValue(format)](output, extractor.Domains);
            var (problems, hasFound) = (new InputProblems(), false);
            using var stop = feeds is null && server is null ? null : new StopSignal();
            using var done = CancellationTokenSource.CreateLinkedTokenSource(stop?.Token ?? CancellationToken.None);
            var working = worker.RunAsync(done.Token);
            try
            {
                var demo = new Demo(clients, working, Show, problems.Report);
                await (feeds is null ? demo.RunAsync([problems.Articles(records)], done.Token) : demo.RunAsync(problems.Articles(records), feeds, clients, log, done.Token));
                writer.Finish();
                output.Flush();
                if (!isOwnNews && !hasFound)
                    Messages.Note("", "The sample news is about violence. Give these packs news of their own as INPUT, such as the checkout's config/samples/business.jsonl.");
                if (server is not null && feeds is null)
                {
                    Messages.Note("", $"The page is at {server.Urls.First()} until Ctrl+C. To see more there: fastus publish --bootstrap-servers {broker.Address} INPUT");
                    await working;
                }
            }
            finally
            {
                await done.CancelAsync();
                await working;
            }

            return problems.ExitStatus;

            void Show(Result result)
            {
                hasFound |= result.Templates.Count > 0;
                writer.Write(result);
                output.Flush();
            }
        });
        return command;
    }
}
