using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Input;

namespace FastusStream.Cli.Settings;

/// <summary>Where a command's articles come from.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string[]> paths = new("INPUT")
    {
        Description = "Files or folders of JSON, MUC messages or plain text, or - for standard input.",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of files that are neither UTF-8 nor UTF-16, such as windows-1252.",
        HelpName = "NAME",
    };

    public InputOptions(Command command, bool required = true)
    {
        paths.Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore;
        command.Add(paths);
        command.Add(encoding);
    }

    public bool AreGiven(ParseResult call) => call.GetValue(paths) is { Length: > 0 };

    /// <exception cref="UsageException">A path or the encoding does not exist.</exception>
    public InputFiles Read(ParseResult call)
    {
        var given = call.GetValue(paths) ?? [];
        if (given.FirstOrDefault(path => path != InputFiles.StandardInput && !Path.Exists(path)) is { } missing)
        {
            throw new UsageException(missing.StartsWith('-')
                ? $"there is no option {missing.Split('=')[0]}. See 'fastus {call.CommandResult.Command.Name} --help'."
                : $"{missing}: there is no such file or folder");
        }

        return new InputFiles(given, call.GetValue(encoding) is { } name
            ? Utf8Input.Named(name) ?? throw new UsageException($"--encoding: '{name}' is unknown. Use a name such as windows-1252, iso-8859-2 or shift_jis.")
            : null);
    }
}
