namespace FastusStream.Cli.Tests;

public class FileCommandTests
{
    [Fact]
    public async Task The_demo_gives_through_Kafka_what_extract_gives_from_the_file()
    {
        var demo = await ChildProcess.RunAsync(["demo", "--output", "jsonl"]);
        var extract = await ChildProcess.RunAsync(["extract", Scratch.SampleNews]);

        Assert.Equal((0, 0, 12), (demo.ExitCode, extract.ExitCode, demo.Output.Length));
        Assert.Equal(extract.Output, demo.Output);
    }

    [Theory]
    [InlineData("read")]
    [InlineData("annotate")]
    [InlineData("extract")]
    public async Task A_bad_record_is_reported_safely_and_the_rest_is_processed(string command)
    {
        var run = await ChildProcess.RunAsync([command, "-"], "{\"id\": \"a\", \"text\": \"One.\"}\n{\"text\": \"x\", \"published\": \"\u009b2J\"}\n{\"id\": \"b\", \"text\": \"Two.\"}\n");

        Assert.Equal(1, run.ExitCode);
        Assert.Collection(run.Output, line => Assert.Contains(":\"a\",", line), line => Assert.Contains(":\"b\",", line));
        Assert.StartsWith("fastus: (standard input):2: \"published\"", run.Errors);
        Assert.DoesNotContain('\u009b', run.Errors);
    }

    [Fact]
    public async Task Every_command_has_its_help_and_its_row_in_the_manual()
    {
        var commands = (await ChildProcess.RunAsync(["help"])).Output.SkipWhile(line => line != "Commands:").Skip(1).Where(line => line.Length > 2 && line[2] != ' ').Select(line => line.Trim().Split(' ')[0]).ToList();
        var manual = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "docs", "command-line.md"));

        Assert.Contains("extract", commands);
        Assert.All(commands, command => Assert.Matches($"`{command}[ `]", manual));
        Assert.Contains("  fastus train-frames <PACK_FOLDER> <CASES> [options]", (await ChildProcess.RunAsync(["help", "train-frames"])).Output);
    }

    [Fact]
    public async Task A_call_that_can_find_nothing_is_told_so()
    {
        using var scratch = new Scratch();

        var run = await ChildProcess.RunAsync(["extract", "--pack", "english", scratch.Folder]);

        Assert.Equal(0, run.ExitCode);
        Assert.Collection(run.Errors.Split('\n'), line => Assert.Contains("declares no type of event", line), line => Assert.EndsWith("warning: the folder is empty", line));
    }

    [Theory]
    [InlineData("extract -", "{\"schemaVersion\"")]
    [InlineData("--version", "0.")]
    public async Task What_a_library_writes_to_the_console_reaches_neither_stream(string call, string start)
    {
        using var scratch = new Scratch();
        var witness = scratch.Write("witness", "");

        var run = await ChildProcess.RunAsync(
            call.Split(' '), "News.", new Dictionary<string, string> { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location, [StartupHook.WitnessVariable] = witness });

        Assert.Equal((0, "", "spoke"), (run.ExitCode, run.Errors, File.ReadAllText(witness)));
        Assert.StartsWith(start, Assert.Single(run.Output));
    }

    [Fact]
    public async Task An_article_from_a_pipe_is_answered_before_the_next_comes()
    {
        using var extract = ChildProcess.Fastus("extract", "-");

        await extract.Input.WriteLineAsync("{\"id\": \"first\", \"text\": \"News.\"}");
        await Eventually.HoldsAsync(() => extract.Output.Length > 0, "a result");

        Assert.Contains("\"first\"", Assert.Single(extract.Output));
    }
}
