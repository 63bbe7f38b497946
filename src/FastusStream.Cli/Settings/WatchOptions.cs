using System.CommandLine;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Settings;

/// <summary>Which folders to watch for new files.</summary>
internal sealed class WatchOptions
{
    private readonly Option<string[]> folders = new("--watch") { Description = "Publish the files in a folder, and each that arrives, until stopped. May be repeated.", HelpName = "FOLDER" };
    private readonly NumberOption settle = new("--settle-seconds", 1, 3600, 3) { Description = "How long a watched file must stay unchanged before it is taken." };

    public WatchOptions(Command command)
    {
        command.Add(folders);
        command.Add(settle);
    }

    /// <exception cref="UsageException">A folder does not exist.</exception>
    public (string[] Folders, TimeSpan Settle) Read(ParseResult call)
    {
        var given = call.GetValue(folders) ?? [];
        return given.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing
            ? throw new UsageException($"--watch: there is no folder {missing}")
            : ([.. given.DistinctBy(folder => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))], TimeSpan.FromSeconds(call.GetValue(settle)!.Value));
    }
}
