using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Workbench.Starting;

namespace FastusStream.Cli.Commands;

internal static class NewCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "The new pack's folder, whose last part is its name." };
        var command = new Command("new", "Make a small working pack to start a new domain from.") { name };
        command.SetAction(call =>
        {
            var folder = call.GetRequiredValue(name);
            Messages.Note(
            [
                .. StarterPack.Create(folder).Select(path => $"Wrote {path}"),
                "",
                "Try it, and then make it your own:",
                $"  fastus check {folder}",
                $"  fastus extract --pack {folder} {Path.Join(folder, "sample.jsonl")}",
                $"  fastus explain --pack {folder} {Path.Join(folder, "sample.jsonl")}",
            ]);
        });
        return command;
    }
}
