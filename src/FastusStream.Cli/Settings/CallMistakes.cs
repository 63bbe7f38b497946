using System.CommandLine;
using System.CommandLine.Parsing;
using FastusStream.Engine.Syntax;

namespace FastusStream.Cli.Settings;

/// <summary>Words what the parser found wrong with a call, with the likely fix.</summary>
internal static class CallMistakes
{
    /// <summary><paramref name="origins"/> has the variable or file of each option that was not typed.</summary>
    public static string Describe(ParseResult call, IReadOnlyDictionary<Option, string> origins)
    {
        // What follows a mistyped word is its value, which may be a password, or means nothing without it.
        var lines = call.UnmatchedTokens is [var first, ..] ? [Unknown(call, first)] : call.Errors.Select(error => Describe(error, origins)).Distinct();
        return string.Join('\n', lines.Append(SeeHelp(call)));
    }

    /// <summary>For a word that the command has no place for.</summary>
    public static string Unknown(ParseResult call, string word)
    {
        var (command, name) = (call.CommandResult.Command, word.Split('=')[0]);
        return name.StartsWith('-') ? Suggestion.ForUnknown("option", name, command.Options.Select(option => option.Name).Append(SettingsFile.Option.Name), advice: "")
            : command is RootCommand ? Suggestion.ForUnknown("command", name, command.Subcommands.Where(each => !each.Hidden).Select(each => each.Name))
            : $"{command.Name} takes no {(command.Arguments.Count > 0 ? "further " : "")}argument, and was given '{name}'.";
    }

    public static string SeeHelp(ParseResult call) => call.CommandResult.Command is RootCommand ? "See 'fastus --help'." : $"See 'fastus {call.CommandResult.Command.Name} --help'.";

    private static string Describe(ParseError error, IReadOnlyDictionary<Option, string> origins)
    {
        if ((error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult) is not { } given)
            return error.SymbolResult is ArgumentResult { Tokens: [], Parent: CommandResult parent } missing ? $"{parent.Command.Name} needs {missing.Argument.Name}. {missing.Argument.Description}" : error.Message;
        return origins.TryGetValue(given.Option, out var origin) ? $"{origin}: {error.Message}"
            : given.Tokens.Count == 0 ? $"{given.Option.Name} {(given.IdentifierToken is null ? "is needed" : "needs a value")}. {given.Option.Description}"
            : given is { Option.Name: "--output", Tokens: [var value] } && Path.HasExtension(value.Value) ? $"{error.Message} For a file, add '> {value.Value}'."
            : error.Message;
    }
}
