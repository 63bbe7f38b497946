using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Suggesting;

namespace FastusStream.Cli.Commands;

internal static class SuggestCommand
{
    public static Command Create()
    {
        var key = new Option<string[]>("--key") { Description = "A file or folder of answer keys for INPUT. May be repeated.", HelpName = "KEY" };
        var irrelevant = new Option<string[]>("--irrelevant") { Description = "In place of a key: articles with no event of the domain, where those of INPUT have one. May be repeated.", HelpName = "PATH" };
        var top = new NumberOption("--top", 1, 1000, 20) { Description = "The most patterns, and the most words." };
        var least = new NumberOption("--least", 1, 1000, 2) { Description = "The fewest articles that must speak for a suggestion." };
        var command = new Command("suggest", "Propose the patterns and words that a pack lacks, best first, as a rule file.") { key, irrelevant, top, least };
        var (input, packs) = (new InputOptions(command), new PackOptions(command));
        command.SetAction(call =>
        {
            var (keys, others, problems) = (call.GetValue(key) ?? [], call.GetValue(irrelevant) ?? [], new InputProblems());
            if (keys.Length > 0 == others.Length > 0)
                throw new UsageException("suggest needs either --key or --irrelevant. See 'fastus suggest --help'.");
            if (Array.Find(others, path => !Path.Exists(path)) is { } missing)
                throw new UsageException($"--irrelevant: {missing}: there is no such file or folder");
            var (articles, extractor) = (Read(input.Read(call), problems), packs.Load(call));
            if (extractor.Domains.Where(each => each.Types.Count > 0).ToList() is not [var domain])
                throw new UsageException("suggest works on one pack that declares a type. 'fastus new' makes one.");

            List<Sample> samples = keys.Length > 0 ? Keyed(articles, KeyFiles.Read(keys, articles), domain) :
            [
                .. articles.Select(article => new Sample(article, IsRelevant: true)),
                .. Read(new InputFiles(others, input.Settings(call)), problems).Select(article => new Sample(article, IsRelevant: false)),
            ];
            var relevant = samples.Count(sample => sample.IsRelevant);
            if (relevant == 0 || (keys.Length == 0 && relevant == samples.Count))
                throw new UsageException(keys.Length > 0 ? "none of the articles has an id for which the key holds an event." : "suggest needs both relevant and irrelevant articles.");

            var (lines, patterns, words) = new Suggester(extractor, domain, call.GetValue(top)!.Value, call.GetValue(least)!.Value)
                .Run(samples, (article, reason) => problems.Report(new Place(article.Id), reason));
            lines.ForEach(line => StandardText.Output.WriteLine(SafeText.Line(line)));
            Messages.Note($"{Plural.Of(patterns, "pattern")} and {Plural.Of(words, "word")} for {domain.Pack}, from {Plural.Of(samples.Count, "article")} of which {relevant:N0} are relevant.");
            return problems.ExitStatus;
        });
        return command;
    }

    private static List<Article> Read(InputFiles files, InputProblems problems) => [.. problems.Articles(files.Read()).Select(found => found.Article)];

    private static List<Sample> Keyed(List<Article> articles, Dictionary<string, List<KeyTemplate>> keys, Domain domain)
    {
        var slots = keys.Values.SelectMany(templates => templates).SelectMany(template => template.Slots.Keys).Where(slot => !slot.Contains('.'));
        if (slots.Except(domain.Slots.Select(slot => slot.Name)).ToList() is [_, ..] unknown)
            Messages.Note($"Left out, since the pack has no such slot: {string.Join(", ", unknown)}.");
        return
        [
            .. from article in articles
               where keys.ContainsKey(article.Id)
               select new Sample(article, keys[article.Id].Exists(template => template.Types.Length > 0 || template.Slots.Values.Any(fills => fills.Count > 0)), keys[article.Id]),
        ];
    }
}
