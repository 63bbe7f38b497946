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

    private readonly PackSettingOptions settings;

    public PackOptions(Command command)
    {
        command.Add(packs);
        settings = new PackSettingOptions(command);
    }

    public bool AreOnCommandLine(ParseResult call) => call.IsOnCommandLine(packs) || settings.AreOnCommandLine(call);

    /// <summary>Packs that are <paramref name="named"/> as arguments join those of <c>--pack</c>, and replace the default.</summary>
    public Extractor Load(ParseResult call, string[]? named = null) =>
        Extractor.Load([.. named ?? [], .. named is [_, ..] && !call.IsOnCommandLine(packs) ? [] : call.GetRequiredValue(packs)], settings.Read(call));
}
