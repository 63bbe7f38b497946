using System.CommandLine;
using FastusStream.Cli.Http;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Streaming;
using FastusStream.Streaming.Clustering;
using FastusStream.Streaming.Feeds;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Rollout;
using FastusStream.Streaming.Workers;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Cli.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var workers = CommonOptions.Workers();
        var command = new Command("run", "Be a worker: read articles from Kafka and publish their events, until stopped.") { workers };
        var deployments = new DeploymentOptions(command);
        var http = new HttpOptions(command, "Serve the web page, the API, health checks and metrics on this port.");
        var (packs, topics, kafka) = (new PackOptions(command), new TopicOptions(command), new KafkaOptions(command));
        var (cluster, reading, feeds) = (new ClusterOptions(command, asMember: true), new ReadOptions(command), new FeedOptions(command));
        command.SetAction(async (call, _) =>
        {
            using var stop = new StopSignal();
            var (clients, log) = kafka.Read(call);
            var settings = new WorkerSettings(topics.Read(call).Checked(), call.GetValue(workers)!.Value) { Reading = reading.Read(call) };
            var (membership, access) = (cluster.ReadMember(call), http.Read(call, isWorker: true));
            var polled = feeds.Read(call, settings.Reading);
            var poller = polled is null ? null : new FeedPoller(polled, clients, settings.Topics.Input, log);
            var polling = poller is null ? null : new Duty("feeds", until => PollAsync(poller, clients, settings.Topics.Input, until));
            using var admin = new KafkaAdmin(clients, log);
            var current = new CurrentPacks(deployments.Read(call, clients, admin), () => packs.Load(call), log);
            var worker = new LiveWorker(StreamSystem.Create(), clients, admin, current, settings, log)
            {
                OtherProblem = () => poller?.Problem,
            };
            var node = membership is null ? null : new ClusterNode(membership, worker.Status, polling, log);
            using var tail = new OutputTail(clients, admin, settings.Topics, settings.Reading);
            var site = new Site(() => current.Extractor, settings.Reading) { Worker = worker, Tail = tail, Cluster = node is null ? null : node.StatusAsync };
            await using var server = access is null ? null : await WebServer.StartAsync(access, site, log);

            // Whichever ends first, by a signal or a failure, the other is then stopped in good order.
            using var end = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
            var working = worker.RunAsync(end.Token);
            Task[] parts = [working, node?.RunAsync(end.Token) ?? polling?.RunAsync(end.Token) ?? working];
            await Task.WhenAny(parts);
            await end.CancelAsync();
            await Task.WhenAll(parts);
            return await working ? ExitCode.Success : ExitCode.SomeFailed;
        });
        return command;
    }

    /// <summary>The poller's clients depend on what kind of broker answers.</summary>
    private static async Task PollAsync(FeedPoller poller, KafkaClients clients, string topic, CancellationToken stop)
    {
        using (var admin = new KafkaAdmin(clients, NullLogger.Instance))
            await admin.WaitForAsync([topic], [], patience: null, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await poller.RunAsync(stop);
    }
}
