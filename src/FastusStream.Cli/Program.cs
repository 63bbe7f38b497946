using System.CommandLine;
using FastusStream.Cli.Commands;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Packs;

var root = new RootCommand("Reads news, and publishes the events in it as filled templates.")
{
    ExtractCommand.Create(),
    ReadCommand.Create(),
    AnnotateCommand.Create(),
    ImportWordsCommand.Create(),
    SettingsFile.Option,
};

try
{
    var call = LayeredSettings.Parse(root, args.Length > 0 ? args : ["--help"], Environment.GetEnvironmentVariables());

    // The commands that must drain handle signals themselves, and take as long as that needs.
    return await call.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
}
catch (Exception mistake) when (mistake is UsageException or PackException)
{
    Messages.Error(mistake.Message.Split('\n'));
    return ExitCode.WrongCall;
}
catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
{
    Messages.Error(failure.Message);
    return ExitCode.SomeFailed;
}
