using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Formats.Json;
using FastusStream.Formats.Output;
using FastusStream.Formats.Terminal;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Rules;

namespace FastusStream.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var whyNot = new Option<string>("--why-not") { Description = "Show only how far this rule got, and which test stopped it.", HelpName = "RULE" };
        var stages = new Option<string[]>("--stage") { Description = "Show only this stage. May be repeated." }.OneOf(Explanation.Stages);
        var ids = new Option<string[]>("--id") { Description = "Explain only the article with this id. May be repeated.", HelpName = "ID" };
        var asJson = new Option<bool>("--json") { Description = "Print a line of JSON for each article." };
        var command = new Command("explain", "Show what each stage makes of an article, and why.") { whyNot, stages, ids, asJson };
        var (input, packs) = (new InputOptions(command), new PackOptions(command));
        command.SetAction(call =>
        {
            var (files, extractor) = (input.Read(call), packs.Load(call));
            var rule = call.GetValue(whyNot) is { } name ? RuleSource.Find(extractor.Sources, name) : null;
            string[] shown = [.. call.GetValue(stages) is [_, ..] some ? some : rule is null ? Explanation.Stages : [], Explanation.WhyNot];
            HashSet<string> wanted = [.. call.GetValue(ids) ?? []], unseen = [.. wanted];

            using var output = StandardOutput.Open();
            IRecordWriter<Explanation> writer = call.GetValue(asJson) ? new JsonLinesWriter<Explanation>(output, ExplanationJson.Write) : new ExplanationView(TerminalConsole.Create(output));
            var problems = new InputProblems();
            problems.ForEach(files.Read().Where(record => record.Article is null || wanted.Count == 0 || wanted.Contains(record.Article.Id)), article =>
            {
                unseen.Remove(article.Id);
                var explanation = Explainer.Explain(extractor, article, rule);
                writer.Write(explanation with { Sections = [.. explanation.Sections.Where(section => shown.Contains(section.Stage))] });
                output.Flush();
            });

            return unseen.Count == 0 ? problems.ExitStatus : throw new UsageException($"--id: no article has the id {string.Join(" or ", unseen)}. 'fastus read' shows the ids.");
        });
        return command;
    }
}
