using System.CommandLine;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Cli.Views;
using FastusStream.Formats.Json;

namespace FastusStream.Cli.Commands;

internal static class AnnotateCommand
{
    public static Command Create()
    {
        var trees = new Option<bool>("--trees") { Description = "Add each sentence's dependency tree and quasi-logical form." };
        var command = new Command("annotate", "Print the sentences, names, groups and clauses of each article as JSON Lines.") { trees };
        var (input, packs) = (new InputOptions(command), new PackOptions(command));
        command.SetAction(call =>
        {
            var (files, extractor) = (input.Read(call), packs.Load(call));
            foreach (var unused in extractor.Grammars.GroupBy(grammar => grammar.Language).SelectMany(group => group.Skip(1)))
                Messages.Error($"warning: {unused.Pack.Name} is not used: annotate shows the parse of each language's first pack.");
            return ArticleLines.Print(files, (json, article) => AnnotationJson.Write(json, extractor.Annotate(article, call.GetValue(trees))));
        });
        return command;
    }
}
