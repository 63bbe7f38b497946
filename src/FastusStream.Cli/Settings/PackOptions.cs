using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Engine;

namespace FastusStream.Cli.Settings;

/// <summary>Which packs a command runs, and with which of their settings.</summary>
internal sealed class PackOptions
{
    private readonly Option<string[]> packs = new("--pack")
    {
        Description = "A folder, or a built-in pack: violence, muc4, acquisitions, bonds, succession, results, english, italian. May be repeated.",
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

    /// <summary>For a command that publishes events. A language pack alone is allowed, and most likely a mistake.</summary>
    public Extractor LoadForEvents(ParseResult call)
    {
        var extractor = Load(call);
        if (!extractor.Domains.Any(domain => domain.Types.Count > 0))
            Messages.Error($"warning: {extractor.Packs[0].Name} declares no type of event, so no result will hold a template. 'fastus annotate' shows what it does find.");
        else
            WarnOfPacksWithoutTypes(extractor);
        return extractor;
    }

    /// <summary>Packs that are <paramref name="named"/> as arguments join those of <c>--pack</c>, and replace the default.</summary>
    public Extractor Load(ParseResult call, string[]? named = null) =>
        Load([.. named ?? [], .. named is [_, ..] && !call.IsOnCommandLine(packs) ? [] : call.GetRequiredValue(packs)], settings.Read(call));

    /// <exception cref="UsageException">A name is that of a file, of a folder that is not there, or of several packs.</exception>
    public static Extractor Load(string[] names, Dictionary<string, string> settings)
    {
        foreach (var name in names)
        {
            if (name.AsSpan().IndexOfAny(@",./\") >= 0 && !Directory.Exists(name))
            {
                throw new UsageException(
                    File.Exists(name) ? $"{name} is a file. A pack is given by its folder."
                    : name.Contains(',') ? $"there is no pack '{name}'. Give each pack on its own, as in --pack violence --pack bonds."
                    : $"{name}: there is no such folder");
            }
        }

        return Extractor.Load(names, settings);
    }

    private static void WarnOfPacksWithoutTypes(Extractor extractor)
    {
        foreach (var domain in extractor.Domains.Where(domain => domain.Types.Count == 0))
            Messages.Error($"warning: {domain.Pack} declares no type of event, and adds nothing to a pack that does not import it.");
    }
}
