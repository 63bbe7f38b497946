namespace FastusStream.Cli.Tests;

/// <summary>Each call is refused before it connects or listens anywhere.</summary>
public class WrongCallTests
{
    [Theory]
    [InlineData("extract", "extract needs INPUT.")]
    [InlineData("extract no-such-file", "no-such-file: there is no such file")]
    [InlineData("extract - --wrokers 2", "Unknown option '--wrokers'. Did you mean '--workers'?")]
    [InlineData("extract - --workers 0", "from 1 to 256")]
    [InlineData("extract - --output yaml", "csv or html, not 'yaml'")]
    [InlineData("extract - --pack", "--pack needs a value.")]
    [InlineData("extract https://wire.example/rss?key=hunter2", "not an address")]
    [InlineData("score -", "--key is needed.")]
    [InlineData("status now", "status takes no argument")]
    [InlineData("train-frames . no-such-file", "no-such-file: there is no such file")]
    [InlineData("extract - --set oops", "NAME=VALUE")]
    [InlineData("read - --encoding klingon", "klingon")]
    [InlineData("extrct news.txt", "Unknown command 'extrct'. Did you mean 'extract'?")]
    [InlineData("run --output-topic articles", "both read and written")]
    [InlineData("run --input-topic a/b", "no name for a topic")]
    [InlineData("run --kafka no.such.setting=1", "no.such.setting")]
    [InlineData("run --kafak sasl.password=hunter2", "Did you mean '--kafka'?")]
    [InlineData("run --http-tokn hunter2", "Did you mean '--http-token'?")]
    [InlineData("demo --feed wire.example/rss?key=hunter2", "'wire.example/rss' is neither a file nor an address")]
    [InlineData("publish", "needs an INPUT, or --watch FOLDER")]
    [InlineData("publish --watch absent", "there is no folder absent")]
    [InlineData("read - --field body=story", "'body' is no field")]
    [InlineData("run --cluster-port 0 --cluster-host 0.0.0.0", "needs mutual TLS")]
    [InlineData("run --seed-node 127.0.0.1:1", "needs --cluster-port")]
    [InlineData("run --cluster-port 0 --seed-node nowhere", "HOST:PORT")]
    [InlineData("run --cluster-port 0 --cluster-cert cert.pem", "needs all of")]
    [InlineData("serve --http-host 0.0.0.0 --pack none", "needs --http-token")]
    [InlineData("serve --http-token short --pack none", "at least 16")]
    [InlineData("extract - --output events.csv", "For a file, add '> events.csv'.")]
    [InlineData("extract - --pack violence,bonds", "Give each pack on its own")]
    [InlineData("extract - --pack ./absent", "./absent: there is no such folder")]
    [InlineData("check fastus.dll", "fastus.dll is a file. A pack is given by its folder.")]
    [InlineData("read - --settings .", ". is a folder")]
    [InlineData("publish - --bootstrap-servers kafka://ada:hunter2@broker.example", "takes HOST:PORT")]
    [InlineData("replay --diff articles", "a topic of earlier results, such as templates")]
    public async Task A_wrong_call_exits_with_2_and_names_the_mistake(string call, string words)
    {
        var run = await ChildProcess.RunAsync(call.Split(' '));

        Assert.Equal(2, run.ExitCode);
        Assert.Empty(run.Output);
        Assert.Contains(words, run.Errors);
        Assert.DoesNotContain("hunter2", run.Errors);
    }
}
