using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Formats.Output;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;
using FastusStream.Workbench.Training;

namespace FastusStream.Cli.Commands;

internal static class TrainCommand
{
    private const int Folds = 5;

    public static Command Create()
    {
        var pack = new Argument<string>("PACK_FOLDER") { Description = "The pack whose models are trained. Its weights/ folder is written anew." };
        var key = new Option<string[]>("--key") { Description = "A file or folder of answer keys. May be repeated.", HelpName = "KEY", Required = true };
        var format = new Option<string>("--output") { Description = "In place of the cross-validated score, print each article's result by weights that were trained without it.", HelpName = "FORMAT" };
        format.OneOf([.. ResultFormats.ByName.Keys]);
        var command = new Command("train", "Fit the weights of a pack's models to articles and their answer keys.") { pack, key, format };
        var (input, settings) = (new InputOptions(command), new PackSettingOptions(command));
        command.SetAction(call =>
        {
            var folder = call.GetRequiredValue(pack);
            if (!Directory.Exists(folder))
                throw new UsageException($"{folder}: there is no such folder. Training writes into a pack's folder, so it cannot take a built-in name.");
            var extractor = Extractor.Load([Path.GetFullPath(folder)], settings.Read(call));
            var domain = extractor.Domains.First();
            var problems = new InputProblems();
            var articles = problems.Articles(input.Read(call).Read()).Select(found => found.Article).ToList();
            var keys = KeyFiles.ReadAsWritten(call.GetRequiredValue(key), articles);
            var data = articles.FindAll(article => keys.Articles.ContainsKey(article.Id));
            if (data.Count < Folds)
                throw new UsageException($"{data.Count} of the articles have an id that is in the key, and training needs at least {Folds}.");
            if (!domain.Models.Any(model => model.Pack == domain.Pack))
                throw new UsageException($"the pack {domain.Pack} has no 'model' statement of its own, so there is nothing to train.");

            var trainer = new Trainer(extractor, domain, data, keys, Folds);
            var trained = new List<Weights>();
            foreach (var (model, weights, lessons, loss) in trainer.Train())
            {
                WeightsFile.Write(Path.Join(folder, model.File), weights);
                trained.Add(weights);
                Messages.Note($"{model.File}: {weights.BySign.Count:N0} weights{(weights.Trees.Count > 0 ? $" and {weights.Trees.Count} trees" : "")} from {lessons:N0} examples" + (model.Decision == Decision.Relevance ? "" : $", held-out log loss {loss:N1}"));
            }
            File.WriteAllText(Path.Join(folder, RuleFingerprints.File), RuleFingerprints.Of(extractor.Sources.Requested[0], trained));
            if (call.GetValue(format) is { } name)
            {
                using var output = StandardOutput.Open();
                var writer = ResultFormats.ByName[name](output);
                foreach (var result in trainer.HeldOutResults())
                    writer.Write(result);
                writer.Finish();
            }
            else
            {
                ScoreView.Write(StandardText.Output, Scorer.Run(extractor, keys, [.. trainer.HeldOutResults()], withCurve: true), null, ["confidence"]);
            }
            return problems.ExitStatus;
        });
        return command;
    }
}
