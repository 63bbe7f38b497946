using System.CommandLine;

namespace FastusStream.Cli.Settings;

/// <summary>The settings that change what packs publish, and so are part of their hashes.</summary>
internal sealed class PackSettingOptions
{
    private readonly PairsOption pairs = new("--set", separator: '-') { Description = "One of the packs' settings, as in abduction=on. May be repeated." };
    private readonly Option<string> minConfidence = new("--min-confidence") { Description = "Publish only templates with at least this confidence, from 0 to 1.", HelpName = "P" };
    private readonly Option<string> parser = new("--parser") { Description = "How clauses are parsed. It sets the language pack's chart-parser. [default: cascade]" };

    public PackSettingOptions(Command command)
    {
        command.Add(pairs);
        command.Add(minConfidence);
        command.Add(parser.OneOf("cascade", "chart"));
    }

    public bool AreOnCommandLine(ParseResult call) => call.IsOnCommandLine(pairs) || call.IsOnCommandLine(minConfidence) || call.IsOnCommandLine(parser);

    public Dictionary<string, string> Read(ParseResult call)
    {
        var all = pairs.Read(call);
        if (call.GetValue(minConfidence) is { } least)
            all[Engine.Packs.Settings.MinConfidenceName] = least;
        if (call.GetValue(parser) is { } chosen)
            all["chart-parser"] = chosen == "chart" ? "on" : "off";
        return all;
    }
}
