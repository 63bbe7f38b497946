using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Input;

namespace FastusStream.Cli.Settings;

/// <summary>Where a command's articles come from.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string[]> paths = new("INPUT")
    {
        Description = "Files or folders of JSON, CSV, feeds, agency XML, web pages, MUC messages or plain text, or - for standard input.",
    };

    private readonly ReadOptions reading;

    public InputOptions(Command command, bool required = true)
    {
        paths.Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore;
        command.Add(paths);
        reading = new(command);
    }

    public bool AreGiven(ParseResult call) => call.GetValue(paths) is { Length: > 0 };

    /// <exception cref="UsageException">A path or the encoding does not exist.</exception>
    public InputFiles Read(ParseResult call)
    {
        var given = call.GetValue(paths) ?? [];
        if (given.FirstOrDefault(path => path != InputFiles.StandardInput && !Path.Exists(path)) is { } missing)
            throw new UsageException(missing.StartsWith('-') ? $"{CallMistakes.Unknown(call, missing)}\n{CallMistakes.SeeHelp(call)}" : WhyMissing(missing));
        return new InputFiles(given, Settings(call), ProgressBar.For(printsResults: call.CommandResult.Command.Name != "publish"));
    }

    public ReadSettings Settings(ParseResult call) => reading.Read(call) with { Warn = Messages.Warning };

    /// <summary>An address is not repeated, since it may hold a key.</summary>
    private static string WhyMissing(string path) =>
        path.Contains("://", StringComparison.Ordinal) ? "INPUT is a file or a folder, not an address. Pipe a page into '-', or poll a feed with 'fastus demo --feed URL'."
        : $"{path}: there is no such file or folder{(path.Count(' '.Equals) > 2 ? ". To read the text itself, pipe it into '-'." : "")}";
}
