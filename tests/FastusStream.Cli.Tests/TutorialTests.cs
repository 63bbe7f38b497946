using System.Globalization;
using System.Text.RegularExpressions;

namespace FastusStream.Cli.Tests;

public partial class TutorialTests
{
    [UnixFact(program: "bash")]
    public async Task Its_commands_run_and_print_what_it_quotes()
    {
        using var scratch = new Scratch();
        Directory.CreateSymbolicLink(Path.Combine(scratch.Folder, "config"), Path.Combine(Repository.Root, "config"));
        var (printed, scores) = ("", new List<double>());

        foreach (Match block in Block().Matches(await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "tutorial.md"))))
        {
            var lines = block.Groups["lines"].Value;
            if (block.Groups["kind"].Value == "text")
            {
                Assert.All(lines.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.Contains(line, printed));
                continue;
            }

            var run = await ChildProcess.RunAsync("bash", ["-ec", $"tool=(\"$1\" \"$2\"); fastus() {{ \"${{tool[@]}}\" \"$@\"; }}; cd \"$0\"\n{lines}", scratch.Folder, .. ChildProcess.Tool]);
            printed = string.Join('\n', [.. run.Output, run.Errors]);
            Assert.True(run.ExitCode == 0, printed);
            scores.AddRange(run.Output.Where(line => line.StartsWith("all-templates", StringComparison.Ordinal)).Select(line => double.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[5], CultureInfo.InvariantCulture)));
        }

        Assert.True(scores is [> 50 and var first, var improved, > 70] && improved > first, $"The scores were {string.Join(", ", scores)}.");
        Assert.Contains("its new charger", printed);
    }

    [GeneratedRegex(@"^```(?<kind>sh|text)\n(?<lines>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
