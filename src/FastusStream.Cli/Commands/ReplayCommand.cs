using System.CommandLine;
using Confluent.Kafka;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Streaming;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Replaying;
using FastusStream.Streaming.Rollout;
using FastusStream.Streaming.Workers;

namespace FastusStream.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var workers = CommonOptions.Workers();
        var deadLetters = new Option<bool>("--dead-letters") { Description = "Replay the dead-letter topic in place of the input topic." };
        var earlier = TopicOptions.Topic("--diff", "Afterwards, print the templates that differ from those in this topic.");
        var command = new Command("replay", "Process a topic again, up to its present end. Results go to templates-replay unless --output-topic is given.")
        {
            deadLetters, earlier, workers,
        };
        var deployments = new DeploymentOptions(command);
        var (range, packs, topics) = (new RangeOptions(command), new PackOptions(command), new TopicOptions(command));
        var (kafka, reading) = (new KafkaOptions(command), new ReadOptions(command));
        command.SetAction(async (call, _) =>
        {
            using var stop = new StopSignal();
            var request = range.Read(call, topics.ReadForReplay(call, call.GetValue(deadLetters)).Checked());
            var live = topics.Read(call);
            if (call.GetValue(earlier) is { } compared && (compared == live.Input || compared == live.DeadLetters))
                throw new UsageException($"--diff takes a topic of earlier results, such as {live.Output}.");
            var settings = new WorkerSettings(request.Topics, call.GetValue(workers)!.Value) { Reading = reading.Read(call) };
            var (clients, log) = kafka.Read(call);
            using var admin = new KafkaAdmin(clients, log);
            var current = new CurrentPacks(deployments.Read(call, clients, admin), () => packs.Load(call), log);
            await PrepareAsync(admin, request.Topics, call.GetValue(earlier), stop.Token);
            if (!packs.AreOnCommandLine(call))
                await TakeDeployedAsync(current, stop.Token);

            var (extractor, plan) = (current.Extractor, await ReplayPlan.MakeAsync(request, clients, admin, stop.Token));
            clients.Settings = clients.Settings with { Group = request.Group(clients.Settings.Group, extractor.Packs) };
            var replay = new Replay(StreamSystem.Create(), clients, admin, plan, settings, extractor, log);
            var (view, start) = (new ReplayView(log), await replay.ProgressAsync());
            view.Started(request, start, clients.Settings.Group, CurrentPacks.Describe(extractor));
            var finished = start.IsFinished || await replay.RunAsync(view.Progress, stop.Token);
            view.Ended(finished, replay.Counters);

            if (finished && call.GetValue(earlier) is { } topic)
            {
                using var diff = new ReplayDiff(clients, admin);
                view.Changes(await diff.CompareAsync(topic, request.Topics.Output, plan, extractor.Packs, stop.Token), diff);
            }

            return finished && replay.Counters.DeadLetters == 0 ? ExitCode.Success : ExitCode.SomeFailed;
        });
        return command;
    }

    /// <summary>Makes the replay's own topics, so that a replay is one command also where the broker makes none unasked.</summary>
    private static async Task PrepareAsync(KafkaAdmin admin, Topics topics, string? earlier, CancellationToken stop)
    {
        await admin.WaitForAsync(earlier is null ? [topics.Input] : [topics.Input, earlier], [], KafkaOptions.Patience, stop);
        var partitions = (await admin.PartitionsAsync(topics.Input)).Length;
        await admin.ProvideAsync(topics.Output, partitions, compacted: false, KafkaOptions.Patience, stop);
        await admin.ProvideAsync(topics.DeadLetters, partitions: 1, compacted: false, KafkaOptions.Patience, stop);
    }

    /// <exception cref="IOException">The deployed packs cannot be read or run. A replay with others would only seem to succeed.</exception>
    private static async Task TakeDeployedAsync(CurrentPacks current, CancellationToken stop)
    {
        const string Advice = "Nothing was replayed. To replay with other packs, name them with --pack.";
        try
        {
            await current.RefreshAsync(stop);
        }
        catch (Exception failure) when (failure is KafkaException or IOException)
        {
            throw new IOException($"the deployed packs cannot be read. {failure.Message.TrimEnd('.')}. {Advice}", failure);
        }

        if (current.Refusal is { } refusal)
            throw new IOException($"{refusal.TrimEnd('.')}. {Advice}");
    }
}
