using System.CommandLine;
using System.Text.Json;
using FastusStream.Cli.Settings;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;

namespace FastusStream.Cli.Commands;

internal static class ReadCommand
{
    public static Command Create()
    {
        var command = new Command("read", "Print the articles as JSON Lines. Evidence counts its offsets in this text.");
        var input = new InputOptions(command);
        command.SetAction(call => PrintEach(input.Read(call), ArticleJson.Write));
        return command;
    }

    /// <summary>Prints a line of JSON for each article. One that makes <paramref name="write"/> throw is reported.</summary>
    public static int PrintEach(InputFiles files, Action<Utf8JsonWriter, Article> write)
    {
        using var output = StandardOutput.Open();
        var writer = new JsonLinesWriter<Article>(output, write);
        var (problems, live) = (new InputProblems(), files.MayWait);
        foreach (var (place, article) in problems.Articles(files.Read()))
        {
            try
            {
                writer.Write(article);
            }
            catch (Exception failure) when (failure is not IOException)
            {
                problems.Report(place, $"article {article.Id} failed: {failure.Message}");
            }

            if (live)
                output.Flush();
        }

        return problems.ExitStatus;
    }
}
