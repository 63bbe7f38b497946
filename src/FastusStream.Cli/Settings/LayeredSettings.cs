using System.Collections;
using System.CommandLine;
using System.Runtime.CompilerServices;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Settings;

/// <summary>
/// Gives every option of every command two more sources: a <c>FASTUS_</c> variable, and the settings file.
/// Their values become arguments, and so are checked exactly as the command line is.
/// </summary>
internal static class LayeredSettings
{
    // An argument that starts with @ is a file name or a password, never a list of more arguments.
    private static readonly ParserConfiguration Literal = new() { ResponseFileTokenReplacer = null };

    private static readonly ConditionalWeakTable<ParseResult, ParseResult> AsTyped = [];

    /// <summary>Whether the option was typed for this very call, and does not come from settings that other commands share.</summary>
    public static bool IsOnCommandLine(this ParseResult call, Option option) =>
        (AsTyped.TryGetValue(call, out var typed) ? typed : call).GetResult(option) is { Implicit: false };

    /// <exception cref="UsageException">The call, a variable or the file is wrong.</exception>
    public static ParseResult Parse(RootCommand root, string[] args, IDictionary environment)
    {
        args = args switch { [] => ["--help"], ["help", .. var topic] => [.. topic, "--help"], ["version"] => ["--version"], _ => args };
        var call = root.Parse(args, Literal);
        var command = call.CommandResult.Command;
        if (call.Action != command.Action && call.Errors.Count == 0)
            return call; // --help or --version
        if (command == root || call.GetResult(SettingsFile.Option) is { Errors: var errors } && errors.Any())
            return Checked(call, []);

        environment = ServiceLinks.RemoveFrom(environment);
        foreach (var warning in SettingVariables.Misspelt(root, environment))
            Messages.Error($"warning: {warning}");
        var path = call.GetValue(SettingsFile.Option) ?? (environment[SettingVariables.Name(SettingsFile.Option)] as string is { Length: > 0 } named ? named : null);
        var file = path is null ? [] : SettingsFile.Read(path, root.Subcommands.SelectMany(each => each.Options).Select(option => option.Name).ToHashSet());

        var added = new List<string>();
        var origins = new Dictionary<Option, string>();
        foreach (var option in command.Options)
        {
            var (inFile, inVariables) = (file.GetValueOrDefault(option.Name, []), SettingVariables.Values(option, environment));
            string[] values = option is PairsOption ? [.. inFile, .. inVariables]
                : call.GetResult(option) is { Implicit: false } ? []
                : inVariables.Length > 0 ? inVariables : inFile;
            if (values.Length > 0)
                origins[option] = inVariables.Length > 0 ? SettingVariables.Name(option) : path!;
            added.AddRange(values.SelectMany(value => (string[])[option.Name, value]));
        }

        var afterCommand = Array.IndexOf(args, command.Name) + 1;
        var layered = Checked(root.Parse([.. args[..afterCommand], .. added, .. args[afterCommand..]], Literal), origins);
        AsTyped.Add(layered, call);
        return layered;
    }

    private static ParseResult Checked(ParseResult call, Dictionary<Option, string> origins) => call.Errors.Count == 0 ? call : throw new UsageException(CallMistakes.Describe(call, origins));
}
