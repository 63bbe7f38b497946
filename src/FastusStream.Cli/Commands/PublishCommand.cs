using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;

namespace FastusStream.Cli.Commands;

internal static class PublishCommand
{
    public static Command Create()
    {
        var command = new Command("publish", "Send articles to the input topic.");
        var (input, topics, kafka) = (new InputOptions(command, required: false), new TopicOptions(command), new KafkaOptions(command));
        var watch = new WatchOptions(command);
        command.SetAction(async (call, _) =>
        {
            var (files, topic, (clients, log)) = (input.Read(call), topics.Read(call).Input, kafka.Read(call));
            var (folders, settle) = watch.Read(call);
            if (folders.Length == 0 && !input.AreGiven(call))
                throw new UsageException("publish needs an INPUT, or --watch FOLDER. See 'fastus publish --help'.");
            using var stop = new StopSignal();
            using var admin = new KafkaAdmin(clients, log);
            await admin.WaitForAsync([], [topic], KafkaOptions.Patience, stop.Token);

            var problems = new InputProblems();
            using var publisher = new Publisher(clients, topic, clients.Settings.IsEmbedded ? new Backlog(admin, clients.Settings.Group, log) : null);
            try
            {
                // On another thread, since a read of standard input cannot be interrupted.
                await Task.Run(SendAllAsync, stop.Token).WaitAsync(stop.Token);
                if (folders.Length > 0)
                    await FolderWatcher.RunAsync(folders, settle, input.Settings(call), publisher, clients, topic, log, stop.Token);
            }
            finally
            {
                await publisher.FlushAsync(CancellationToken.None);
                Messages.Note($"Published {Plural.Of(publisher.Delivered, "article")} to {topic}.");
            }

            return problems.ExitStatus;

            async Task SendAllAsync()
            {
                foreach (var (place, article) in problems.Articles(files.Read()))
                    await publisher.SendAsync(article, reason => problems.Report(place, reason), stop.Token);
            }
        });
        return command;
    }
}
