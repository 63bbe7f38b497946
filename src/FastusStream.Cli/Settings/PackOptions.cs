using System.CommandLine;
using FastusStream.Engine;

namespace FastusStream.Cli.Settings;

/// <summary>Which packs a command runs, and with which of their settings.</summary>
internal sealed class PackOptions
{
    private readonly Option<string[]> packs = new("--pack")
    {
        Description = "A built-in pack or a folder. May be repeated.",
        HelpName = "PACK",
        DefaultValueFactory = _ => ["violence"],
    };

    private readonly PairsOption settings = CommonOptions.PackSettings();

    private readonly Option<string> minConfidence = new("--min-confidence") { Description = "Publish only templates with at least this confidence, from 0 to 1.", HelpName = "P" };

    public PackOptions(Command command)
    {
        command.Add(packs);
        command.Add(settings);
        command.Add(minConfidence);
    }

    public bool AreOnCommandLine(ParseResult call) => call.IsOnCommandLine(packs) || call.IsOnCommandLine(settings) || call.IsOnCommandLine(minConfidence);

    /// <summary>Packs that are <paramref name="named"/> as arguments join those of <c>--pack</c>, and replace the default.</summary>
    public Extractor Load(ParseResult call, string[]? named = null) =>
        Extractor.Load([.. named ?? [], .. named is [_, ..] && !call.IsOnCommandLine(packs) ? [] : call.GetRequiredValue(packs)], Settings(call));

    private Dictionary<string, string> Settings(ParseResult call)
    {
        var all = settings.Read(call);
        if (call.GetValue(minConfidence) is { } least)
            all[Engine.Packs.Settings.MinConfidenceName] = least;
        return all;
    }
}
