using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.Places;
using FastusStream.Workbench.WordLists;

namespace FastusStream.Cli.Commands;

internal static class ImportPlacesCommand
{
    private const string Subfolder = "places";

    public static Command Create()
    {
        var pack = new Argument<string>("PACK_FOLDER") { Description = $"Your pack. The index and its statement go in {Subfolder}/." };
        var file = new Argument<string>("FILE") { Description = "One of GeoNames' country files, unzipped, such as NG.txt." };
        var command = new Command("import-places", "Add the towns and villages of a GeoNames country file to a pack.") { pack, file };
        command.SetAction(call => Import(call.GetRequiredValue(pack), call.GetRequiredValue(file)));
        return command;
    }

    private static void Import(string folder, string file)
    {
        if (!Directory.Exists(folder))
            throw new UsageException($"{folder}: there is no such folder. Start a pack of your own with 'fastus new'.");
        if (!File.Exists(file))
            throw new UsageException($"{file}: there is no such file");
        var grammar = Extractor.Load([Path.GetFullPath(folder)]).Grammars[0];
        if (grammar.Geocoder is null)
            throw new UsageException($"the pack {grammar.Pack.Name} has no geocoder in force to find villages. See docs/places.md.");

        PlaceIndexWriter index;
        try
        {
            index = new CountryFileImporter(grammar.Gazetteer).Import(file);
        }
        catch (WordListException mistake)
        {
            throw new UsageException(mistake.Message);
        }

        // The name stands in a rule file, and a leading dot would hide it from the pack.
        var name = string.Concat(Path.GetFileNameWithoutExtension(file).Select(c => char.IsLetterOrDigit(c) ? c : '-'));
        var stem = $"{Subfolder}/geonames-{name}";
        Directory.CreateDirectory(Path.Join(folder, Subfolder));
        File.WriteAllBytes(Path.Join(folder, stem + IndexFormat.Extension), index.ToBytes());
        File.WriteAllText(Path.Join(folder, stem + ".rules"), $"""
            # Made by `fastus import-places` from GeoNames (https://www.geonames.org), under Creative Commons Attribution 4.0.
            gazetteer "{stem}{IndexFormat.Extension}"

            """);
        Messages.Note($"{Path.Join(folder, stem + IndexFormat.Extension)}: {index.Count:N0} places");
    }
}
