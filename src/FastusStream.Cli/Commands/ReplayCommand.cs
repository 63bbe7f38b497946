using System.CommandLine;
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
        var (workers, packsTopic) = (CommonOptions.Workers(), CommonOptions.PacksTopic());
        var deadLetters = new Option<bool>("--dead-letters") { Description = "Replay the dead-letter topic in place of the input topic." };
        var earlier = TopicOptions.Topic("--diff", "Afterwards, print the templates that differ from those in this topic.");
        var command = new Command("replay", "Process a topic again, up to its present end. Results go to templates-replay unless --output-topic is given.")
        {
            deadLetters, earlier, workers, packsTopic,
        };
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
            var current = new CurrentPacks(new Deployments(clients, admin, call.GetRequiredValue(packsTopic)), () => packs.Load(call), log);
            await PrepareAsync(admin, request.Topics, call.GetValue(earlier), stop.Token);
            if (!packs.AreOnCommandLine(call) && !await current.TryRefreshAsync(stop.Token))
                throw new IOException("Kafka did not say which packs are deployed. Try again, or name the packs with --pack.");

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
                view.Changes(await diff.CompareAsync(topic, request.Topics.Output, (result, source) => result.Packs.SequenceEqual(extractor.Packs) && plan.Covers(source), stop.Token), diff);
            }

            return finished && replay.Counters.DeadLetters == 0 ? ExitCode.Success : ExitCode.SomeFailed;
        });
        return command;
    }

    /// <summary>Makes the replay's own topics, so that a replay is one command also where the broker makes none unasked.</summary>
    private static async Task PrepareAsync(KafkaAdmin admin, Topics topics, string? earlier, CancellationToken stop)
    {
        await admin.WaitForAsync(earlier is null ? [topics.Input] : [topics.Input, earlier], [], KafkaOptions.Patience, stop);
        await admin.EnsureTopicAsync(topics.Output, (await admin.PartitionsAsync(topics.Input)).Length);
        await admin.EnsureTopicAsync(topics.DeadLetters, partitions: 1);
        await admin.WaitForAsync([], [topics.Output, topics.DeadLetters], KafkaOptions.Patience, stop);
    }
}
