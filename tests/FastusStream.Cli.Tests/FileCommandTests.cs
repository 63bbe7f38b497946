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

    [Theory]
    [InlineData("extract", "Required argument")]
    [InlineData("extract no-such-file", "no-such-file: there is no such file")]
    [InlineData("extract - --wrokers 2", "there is no option --wrokers")]
    [InlineData("extract - --workers 0", "from 1 to 256")]
    [InlineData("extract - --output yaml", "jsonl")]
    [InlineData("extract - --set oops", "NAME=VALUE")]
    [InlineData("read - --encoding klingon", "klingon")]
    [InlineData("extrct", "extrct")]
    [InlineData("run --output-topic articles", "both read and written")]
    [InlineData("run --input-topic a/b", "no name for a topic")]
    [InlineData("run --kafka no.such.setting=1", "no.such.setting")]
    [InlineData("run --kafak sasl.password=hunter2", "--kafak")]
    public async Task A_wrong_call_exits_with_2_and_names_the_mistake(string call, string words)
    {
        var run = await ChildProcess.RunAsync(call.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Empty(run.Output);
        Assert.Contains(words, run.Errors);
        Assert.DoesNotContain("hunter2", run.Errors);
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
