using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Formats.Output;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;
using FastusStream.Workbench.Training;
using FastusStream.Workbench.Training.Rows;

namespace FastusStream.Cli.Commands;

internal static class TrainCommand
{
    private const int Folds = 5;

    public static Command Create()
    {
        var pack = new Argument<string>("PACK_FOLDER")
        {
            Description = "The pack whose models are trained. Its weights/ folder is written anew.",
        };
        var key = new Option<string[]>("--key")
        {
            Description = "A file or folder of answer keys. May be repeated.",
            HelpName = "KEY",
            Required = true,
        };
        var imports = new Option<bool>("--imports")
        {
            Description = "Also train the ranking models of the packs that it imports from folders beside it.",
        };
        var format = new Option<string>("--output")
        {
            Description = "In place of the cross-validated score, print each article's result by weights that were trained without it.",
            HelpName = "FORMAT",
        };
        format.OneOf([.. ResultFormats.ByName.Keys]);
        var command = new Command("train", "Fit the weights of a pack's models to articles and their answer keys.") { pack, key, imports,
            format };
        var (input, settings) = (new InputOptions(command), new PackSettingOptions(command));
        command.SetAction(call =>
        {
            var folder = call.GetRequiredValue(pack);
            if (!Directory.Exists(folder))
                throw new UsageException($"{folder}: there is no such folder. Training writes into a pack's folder, so it cannot take a built-in name.");
            var extractor = Extractor.Load([Path.GetFullPath(folder)], settings.Read(call));
            var problems = new InputProblems();
            var articles = problems.Articles(input.Read(call).Read()).Select(found => found.Article).ToList();
            var paths = call.GetRequiredValue(key);
            var (results, score) = IncidentKeyReader.Recognizes(paths)
                ? TrainRows(extractor, articles, IncidentKeyReader.Read(paths), call.GetValue(imports))
                : TrainTemplates(extractor, articles, KeyFiles.ReadAsWritten(paths, articles));
            if (call.GetValue(format) is { } name)
                Print(results, name, extractor);
            else
                ScoreView.Write(StandardText.Output, score(), null, ["confidence"]);
            return problems.ExitStatus;
        });
        return command;
    }

    private static (List<Result> HeldOut, Func<Score> Score) TrainTemplates(Extractor extractor, List<Article> articles, Key keys)
    {
        var (pack, domain) = (extractor.Sources.Requested[0], extractor.Domains.First());
        var data = Keyed(articles, keys.Articles.ContainsKey);
        if (!domain.Models.Any(model => model.Pack == domain.Pack))
            throw new UsageException(
                $"the pack {domain.Pack} has no 'model' statement of its own with 'decide', so there is nothing to train.");

        var trainer = new Trainer(extractor, domain, data, keys, Folds);
        var trained = new List<Weights>();
        foreach (var (model, weights, lessons, loss) in trainer.Train())
        {
            Save(pack, model.File, weights, lessons, model.Decision == Decision.Relevance ? null : loss);
            trained.Add(weights);
        }

        File.WriteAllText(Path.Join(pack.Files.Folder, RuleFingerprints.File), RuleFingerprints.Of(pack, trained));
        List<Result> results = [.. trainer.HeldOutResults()];
        return (results, () => Scorer.Run(extractor, keys, results, withCurve: true));
    }

    private static (List<Result> HeldOut, Func<Score> Score) TrainRows(
        Extractor extractor, List<Article> articles, Dictionary<string, IncidentKey> keys, bool withImports)
    {
        var pack = extractor.Sources.Requested[0];
        var data = Keyed(articles, keys.ContainsKey);
        var owners = pack.Closure.Where(each => each == pack || (withImports && each.Files.Folder is not null))
            .ToDictionary(each => each.Name);
        var models = extractor.Domains.First().Rows?.Models.Where(model => owners.ContainsKey(model.Pack)).ToList() ?? [];
        if (models.Count == 0)
            throw new UsageException(
                $"the pack {pack.Name} has no 'model' statement of its own with 'rank', so a key of incidents trains nothing.");

        var trainer = new RowTrainer(extractor, data, keys, Folds);
        var trained = new List<Weights>();
        foreach (var (model, weights, examples, loss) in trainer.Train(models))
        {
            trained.Add(weights.ToWeights());
            Save(owners[model.Pack], model.File, trained[^1], examples, loss);
        }

        if (trained.Count > 0)
            File.WriteAllText(Path.Join(pack.Files.Folder, RuleFingerprints.File), RuleFingerprints.Of(pack, trained));
        var results = trainer.HeldOutResults();
        return (results, () => IncidentScorer.Run(keys, results));
    }

    private static List<Article> Keyed(List<Article> articles, Predicate<string> hasKey)
    {
        var keyed = articles.FindAll(article => hasKey(article.Id));
        return keyed.Count >= Folds ? keyed
            : throw new UsageException(
                $"{keyed.Count} of the articles have an id that is in the key, and training needs at least {Folds}.");
    }

    private static void Save(Pack pack, string file, Weights weights, int examples, double? loss)
    {
        WeightsFile.Write(Path.Join(pack.Files.Folder, file), weights);
        var trees = weights.Trees.Count > 0 ? $" and {weights.Trees.Count} trees" : "";
        var heldOut = loss is null ? "" : $", held-out log loss {loss:N1}";
        Messages.Note($"{file}: {weights.BySign.Count:N0} weights{trees} from {examples:N0} examples{heldOut}");
    }

    private static void Print(List<Result> results, string format, Extractor extractor)
    {
        using var output = StandardOutput.Open();
        var writer = ResultFormats.ByName[format](output, extractor.Domains);
        foreach (var result in results)
            writer.Write(result);
        writer.Finish();
    }
}
