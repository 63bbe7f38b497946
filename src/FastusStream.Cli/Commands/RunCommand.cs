using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Streaming;
using FastusStream.Streaming.Feeds;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var workers = CommonOptions.Workers();
        var command = new Command("run", "Be a worker: read articles from Kafka and publish their events, until stopped.") { workers };
        var (packs, topics, kafka) = (new PackOptions(command), new TopicOptions(command), new KafkaOptions(command));
        var (reading, feedOptions) = (new ReadOptions(command), new FeedOptions(command));
        command.SetAction(async (call, _) =>
        {
            using var stop = new StopSignal();
            var (clients, log) = kafka.Read(call);
            var settings = new WorkerSettings(topics.Read(call).Checked(), call.GetValue(workers)!.Value) { Reading = reading.Read(call) };
            var feeds = feedOptions.Read(call, settings.Reading);
            var extractor = packs.Load(call);
            using var admin = new KafkaAdmin(clients, log);
            await admin.WaitForAsync([settings.Topics.Input], [settings.Topics.Output, settings.Topics.DeadLetters], patience: null, stop.Token);
            var polling = feeds is null ? Task.CompletedTask : new FeedPoller(feeds, clients, settings.Topics.Input, log).RunAsync(stop.Token);
            var isDrained = await new Worker(StreamSystem.Create(), clients, settings, () => extractor, log).RunAsync(stop.Token);
            await polling;
            return isDrained ? ExitCode.Success : ExitCode.SomeFailed;
        });
        return command;
    }
}
