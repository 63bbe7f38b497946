using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Engine.Places;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Places;

namespace FastusStream.Cli.Commands;

internal static class TrainPlacesCommand
{
    public static Command Create()
    {
        var pack = new Argument<string>("PACK_FOLDER")
        {
            Description = "The pack with the 'geocoder' statement. The file that it names is written anew.",
        };
        var keys = new Option<string[]>("--key")
        {
            Description = "JSON lines that give each article's towns and their coordinates. It may be repeated.",
            HelpName = "FILE",
            Required = true,
        };
        var command = new Command("train-places", "Learn the weights that choose among places of one name.") { pack, keys };
        var input = new InputOptions(command);
        command.SetAction(call =>
        {
            var folder = call.GetRequiredValue(pack);
            if (!Directory.Exists(folder))
                throw new UsageException($"{folder}: there is no such folder. Training writes into a pack's folder.");
            if (Array.Find(call.GetRequiredValue(keys), file => !File.Exists(file)) is { } missing)
                throw new UsageException($"{missing}: there is no such file");
            var extractor = Extractor.Load([Path.GetFullPath(folder)]);
            if (extractor.Grammars[0].Geocoder is not { } geocoder || geocoder.Pack != extractor.Packs[0].Name)
                throw new UsageException($"the pack {extractor.Packs[0].Name} has no 'geocoder' statement of its own in force.");

            var towns = PlaceKeyFile.Read(call.GetRequiredValue(keys));
            var problems = new InputProblems();
            var labelled = new List<(Article, LabelledTown[])>();
            problems.ForEach(input.Read(call).Read(), article =>
            {
                // An article that is past a limit is reported here, once.
                extractor.Preprocess(article).Release();
                if (towns.TryGetValue(article.Id, out var ofArticle))
                    labelled.Add((article, ofArticle));
            });
            var names = new GeocoderTrainer(extractor, geocoder).Train(labelled);
            if (names == 0)
                throw new UsageException("no article both has its id in the key and names a listed place, so nothing was learned.");

            var path = Path.Join(folder, geocoder.File);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, PlaceWeights.Write(geocoder.Weights));
            Messages.Note($"{geocoder.File}: learned from {names:N0} names in {labelled.Count:N0} articles");
            return problems.ExitStatus;
        });
        return command;
    }
}
