using System.Text.Json;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;

namespace FastusStream.Cli.Views;

internal static class ArticleLines
{
    /// <summary>Prints a line of JSON for each article. One that makes <paramref name="write"/> throw is reported.</summary>
    public static int Print(InputFiles files, Action<Utf8JsonWriter, Article> write)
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
