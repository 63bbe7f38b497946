using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Cli.Commands;

internal static class ScoreCommand
{
    public static Command Create()
    {
        var key = new Option<string[]>("--key") { Description = "A file or folder of answer keys, in JSON Lines or MUC-4's layout. May be repeated.", HelpName = "KEY", Required = true };
        var show = new Option<string[]>("--show") { Description = "Also list each rule's precision, each error, or how often each confidence is right. May be repeated." };
        show.OneOf(ScoreView.Parts);
        var save = new Option<string>("--save") { Description = "Write the whole score to this file, as JSON.", HelpName = "FILE" };
        var since = new Option<string>("--since") { Description = "Show what has changed since a saved score. It may be the file of --save.", HelpName = "FILE" };
        var command = new Command("score", "Run packs on articles, and score their templates against an answer key.") { key, show, save, since };
        var (input, packs) = (new InputOptions(command), new PackOptions(command));
        command.SetAction(call =>
        {
            var earlier = call.GetValue(since) is { } file ? Score.Load(file) : null;
            var loading = Task.Run(() => packs.Load(call));
            var problems = new InputProblems();
            var articles = problems.Articles(input.Read(call).Read()).Select(found => found.Article).DistinctBy(article => article.Id).ToDictionary(article => article.Id);
            var paths = call.GetRequiredValue(key);
            var incidents = IncidentKeyReader.Recognizes(paths) ? IncidentKeyReader.Read(paths) : null;
            var templates = incidents is null ? KeyFiles.ReadAsWritten(paths, articles.Values) : null;
            List<string> ids = incidents is null ? [.. templates!.Articles.Keys] : [.. incidents.Keys];
            var keyed = ids.Where(articles.ContainsKey).Select(id => articles[id]).ToList();
            if (keyed.Count == 0)
                throw new UsageException($"none of the {Plural.Of(articles.Count, "article")} has an id that is in the key.");
            if (keyed.Count < ids.Count)
                Messages.Note($"Left out, since the input lacks them: {Plural.Of(ids.Count - keyed.Count, "article")} of the key.");

            var extractor = loading.GetAwaiter().GetResult();
            var parts = call.GetValue(show) ?? [];
            List<Result> results = [.. keyed.AsParallel().AsOrdered().Select(article => Extract(extractor, article))];
            var score = incidents is null
                ? Scorer.Run(extractor, templates!, results, withCurve: parts.Contains("confidence"))
                : IncidentScorer.Run(incidents, results);
            ScoreView.Write(StandardText.Output, score, earlier, parts);
            if (call.GetValue(save) is { } path)
                File.WriteAllText(path, score.ToJson() + "\n");
            return problems.ExitStatus;
        });
        return command;
    }

    private static Result Extract(Extractor extractor, Article article)
    {
        try
        {
            return extractor.Extract(article);
        }
        catch (LimitException refusal)
        {
            Messages.Note($"article {article.Id} counts as having no event: {refusal.Message}");
            return new Result(article, extractor.Packs, []);
        }
    }
}
