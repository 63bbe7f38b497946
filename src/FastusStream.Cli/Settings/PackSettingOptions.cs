using System.CommandLine;

namespace FastusStream.Cli.Settings;

/// <summary>The settings that change what packs publish, and so are part of their hashes.</summary>
internal sealed class PackSettingOptions
{
    private readonly PairsOption pairs = new("--set", separator: '-') { Description = "One of the packs' settings. May be repeated." };
    private readonly Option<string> minConfidence = new("--min-confidence") { Description = "Publish only templates with at least this confidence, from 0 to 1.", HelpName = "P" };

    public PackSettingOptions(Command command)
    {
        command.Add(pairs);
        command.Add(minConfidence);
    }

    public bool AreOnCommandLine(ParseResult call) => call.IsOnCommandLine(pairs) || call.IsOnCommandLine(minConfidence);

    public Dictionary<string, string> Read(ParseResult call)
    {
        var all = pairs.Read(call);
        if (call.GetValue(minConfidence) is { } least)
            all[Engine.Packs.Settings.MinConfidenceName] = least;
        return all;
    }
}
