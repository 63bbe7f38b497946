using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Workbench.WordLists;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Cli.Commands;

internal static class ImportWordsCommand
{
    public static Command Create()
    {
        var usual = new SourceFolders();
        var pack = new Argument<string>("PACK_FOLDER") { Description = "A pack that has a derived/recipe.json." };
        var wordNet = Folder("--wordnet", "WordNet's database files.", usual.WordNet);
        var scowl = Folder("--scowl", "SCOWL's word lists.", usual.Scowl);
        var cldr = Folder("--cldr", "CLDR's common data.", usual.Cldr);
        var nodeModules = Folder("--node-modules", "The npm packages of places and names.", usual.NodeModules);
        var command = new Command("import-words", "Derive a pack's lexicon, names and places from open packages.") { pack, wordNet, scowl, cldr, nodeModules };
        command.SetAction(call =>
        {
            var importer = new WordListImporter(new()
            {
                WordNet = call.GetRequiredValue(wordNet),
                Scowl = call.GetRequiredValue(scowl),
                Cldr = call.GetRequiredValue(cldr),
                NodeModules = call.GetRequiredValue(nodeModules),
            });
            try
            {
                foreach (var (path, rows) in importer.Import(call.GetRequiredValue(pack)))
                    Messages.Note($"{path}: {rows:N0} rows");
            }
            catch (WordListException mistake)
            {
                throw new UsageException(mistake.Message);
            }
        });
        return command;
    }

    private static Option<string> Folder(string name, string description, string usual) =>
        new(name) { Description = description, HelpName = "FOLDER", DefaultValueFactory = _ => usual };
}
