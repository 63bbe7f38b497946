using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Checking;

namespace FastusStream.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var named = new Argument<string[]>("PACK") { Description = "Folders or built-in names, in place of --pack.", Arity = ArgumentArity.ZeroOrMore };
        var strict = new Option<bool>("--strict") { Description = "Exit with 1 if there is a warning." };
        var command = new Command("check", "Compile packs, run their examples, and warn of rules that can never match and of words and sorts that nothing uses.") { named, strict };
        var packs = new PackOptions(command);
        command.SetAction(call =>
        {
            var extractor = packs.Load(call, call.GetValue(named));
            var (warnings, failures) = (PackChecker.Warnings(extractor), extractor.CheckExamples());
            foreach (var line in warnings.Select(warning => $"{warning}").Concat(failures))
                StandardText.Output.WriteLine(SafeText.Line(line));
            Messages.Note(Summary(extractor, failures.Count, warnings.Count));
            return failures.Count > 0 ? ExitCode.WrongCall : warnings.Count > 0 && call.GetValue(strict) ? ExitCode.SomeFailed : ExitCode.Success;
        });
        return command;
    }

    private static string Summary(Extractor extractor, int failures, int warnings) =>
        $"{string.Join(", ", extractor.Packs.Select(pack => pack.Name))}: {Plural.Of(extractor.Examples.Count(), "example")}, {failures} failed, {Plural.Of(warnings, "warning")}.";
}
