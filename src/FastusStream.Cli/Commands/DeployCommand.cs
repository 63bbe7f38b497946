using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Cli.Commands;

internal static class DeployCommand
{
    public static Command Create()
    {
        var packs = new Argument<string[]>("PACK") { Description = "Folders or built-in names: all the packs that the workers are to run.", Arity = ArgumentArity.ZeroOrMore };
        var withdraw = new Option<bool>("--withdraw") { Description = "Return the workers to the packs that they were started with." };
        var topic = CommonOptions.PacksTopic();
        var command = new Command("deploy", "Check packs, and switch all of a group's workers to them without a restart.") { packs, withdraw, topic };
        var (settings, kafka) = (new PackSettingOptions(command), new KafkaOptions(command));
        command.SetAction(async (call, stop) =>
        {
            var names = call.GetValue(packs) ?? [];
            if (call.GetValue(withdraw) == names.Length > 0)
                throw new UsageException("deploy takes either packs or --withdraw. See 'fastus deploy --help'.");
            var (clients, log) = kafka.Read(call);
            var extractor = names.Length > 0 ? Check(names, settings.Read(call)) : null;

            using var admin = new KafkaAdmin(clients, log);
            await new Deployments(clients, admin, call.GetRequiredValue(topic)).AddAsync(extractor is null ? null : PackBundle.Of(extractor.Sources), KafkaOptions.Patience, stop);
            Messages.Note(extractor is null
                ? $"The workers of the group {clients.Settings.Group} return to their own packs within seconds."
                : $"Deployed {CurrentPacks.Describe(extractor)}. The workers of the group {clients.Settings.Group} switch within seconds, as 'fastus status' will show.");
            return ExitCode.Success;
        });
        return command;
    }

    private static Extractor Check(string[] names, Dictionary<string, string> settings)
    {
        var extractor = PackOptions.Load(names, settings);
        if (extractor.CheckExamples() is { Count: > 0 } failures)
            throw new PackException(string.Join('\n', [$"nothing was deployed, because {Plural.Of(failures.Count, "example")} failed:", .. failures]));
        Messages.Note($"The packs compile, and pass {Plural.Of(extractor.Examples.Count(), "example")}.");
        return extractor;
    }
}
