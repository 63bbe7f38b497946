using System.CommandLine;
using Confluent.Kafka;
using FastusStream.Cli.Commands;
using FastusStream.Cli.Playground;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Packs;
using FastusStream.Streaming;
using FastusStream.Workbench.Keys;

StartUpHeap.Reserve();
StandardText.Reserve();
Unix.SurviveFileSizeLimit();
var root = new RootCommand("Reads news, and publishes the events in it as filled templates. Start with 'fastus demo'.")
{
    DemoCommand.Create(),
    ExtractCommand.Create(),
    ReadCommand.Create(),
    AnnotateCommand.Create(),
    BrokerCommand.Create(),
    PublishCommand.Create(),
    RunCommand.Create(),
    StatusCommand.Create(),
    DeployCommand.Create(),
    ReplayCommand.Create(),
    ServeCommand.Create(),
    NewCommand.Create(),
    CheckCommand.Create(),
    ExplainCommand.Create(),
    SuggestCommand.Create(),
    ScoreCommand.Create(),
    TrainCommand.Create(),
    TrainFramesCommand.Create(),
    TrainPlacesCommand.Create(),
    ImportWordsCommand.Create(),
    ImportPlacesCommand.Create(),
    PlaygroundCommand.Create(),
    SettingsFile.Option,
};

try
{
    var call = LayeredSettings.Parse(root, args, Environment.GetEnvironmentVariables());

    // The commands that must drain handle signals themselves, and take as long as that needs.
    return await call.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null, Output = StandardText.Output, Error = StandardText.Errors });
}
catch (Exception mistake) when (mistake is UsageException or PackException or SettingException or KeyException)
{
    Messages.Error(mistake.Message.Split('\n'));
    return ExitCode.WrongCall;
}
catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or InvalidDataException or KafkaException)
{
    Messages.Error(failure.Message);
    return ExitCode.SomeFailed;
}
catch (OutOfMemoryException)
{
    var heap = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
    Messages.Error($"memory ran out, in a heap of {heap} MiB. Give it more, or fewer --workers.");
    return ExitCode.SomeFailed;
}
catch (OperationCanceledException)
{
    Messages.Error("stopped before the work was finished");
    return ExitCode.SomeFailed;
}
