using System.Text;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Tests;

/// <summary>The tool is started by a shell, which gives it a standard error or output that cannot be written.</summary>
public sealed class StandardStreamTests : IDisposable
{
    private const string Good = """{"id": "good", "text": "Gunmen kidnapped two aid workers."}""";

    /// <summary>Descriptor 4 becomes a pipe whose reader has gone.</summary>
    private const string BreakPipe = """mkfifo "$PIPE"; exec 3<>"$PIPE" 4>"$PIPE" 3<&-; rm "$PIPE";""";

    private static readonly string[] FullDisk = File.Exists("/dev/full") ? ["/dev/full"] : [];

    private readonly Scratch scratch = new();

    private Dictionary<string, string> Variables => new() { ["PIPE"] = Path.Combine(scratch.Folder, "pipe") };

    [UnixFact]
    public async Task Results_and_exit_statuses_do_not_depend_on_standard_error()
    {
        var articles = scratch.Write("articles.jsonl", $"{Good}\n{{broken\n{Good}\n");
        foreach (var target in (string[])[.. FullDisk, "&-", "&4"])
        {
            var extract = await RunAsync($"2>{target}", "extract", articles);
            var check = await RunAsync($"2>{target}", "check", "results");
            var wrongCall = await RunAsync($"2>{target}", "extract", "--no-such-option");

            Assert.Equal((target, 1, 2), (target, extract.ExitCode, extract.Output.Length));
            Assert.Equal((target, 0, 2), (target, check.ExitCode, wrongCall.ExitCode));
        }
    }

    [UnixFact]
    public async Task A_worker_that_cannot_log_works_and_stops_in_good_order()
    {
        using var kafka = new TestKafka();
        var redirection = $"2>{FullDisk.FirstOrDefault("&-")}";
        string[] run = ["run", "--log-format", "json", "--packs-topic", kafka.PacksTopic, .. kafka.Options];
        using var worker = new ChildProcess("sh", ShellArguments(redirection, run), Variables);

        await kafka.SendAsync("Gunmen kidnapped two aid workers.");

        Assert.Single(await kafka.ReadAsync(kafka.Topics.Output, 1));
        Assert.Equal(0, await worker.StopAsync());
    }

    [UnixFact]
    public async Task Results_that_cannot_be_written_are_an_error_that_says_so()
    {
        string[] redirections = [.. FullDisk.Select(file => $">{file}"), ">&-", "<&- >&-"];
        foreach (var redirection in redirections)
        {
            var records = await RunAsync(redirection, "extract", Scratch.SampleNews);
            var text = await RunAsync(redirection, "--version");
            var withoutLog = await RunAsync($"{redirection} 2>&-", "extract", Scratch.SampleNews);

            Assert.Equal((redirection, 1, 1, 1), (redirection, records.ExitCode, text.ExitCode, withoutLog.ExitCode));
            Assert.All([records, text], run => Assert.StartsWith("fastus: cannot write to standard output: ", run.Errors));
        }
    }

    [UnixFact]
    public async Task After_a_lost_message_a_filter_still_ends_with_its_reader()
    {
        const int EndedBySigPipe = 128 + 13;
        var articles = scratch.Write("articles.jsonl", $"{{\"text\": 5}}\n{Good}\n");

        var run = await RunAsync(">&4 2>&4", "extract", articles);

        Assert.Equal(EndedBySigPipe, run.ExitCode);
    }

    [Fact]
    public void The_log_resumes_on_a_line_of_its_own_when_the_disk_has_room_again()
    {
        var disk = new Disk { Room = 7 };
        var log = new StandardErrorStream(disk);

        log.Write("one\n"u8);
        log.Write("second\n"u8);
        log.Write("lost\n"u8);
        disk.Room = 100;
        log.Write("four\n"u8);
        log.Write("five\n"u8);

        Assert.Equal("one\nsec\nfour\nfive\n", disk.Text.ToString());
    }

    public void Dispose() => scratch.Dispose();

    private static string[] ShellArguments(string redirection, string[] arguments) =>
        ["-c", $"{BreakPipe} exec \"$@\" {redirection}", "sh", .. ChildProcess.Tool, .. arguments];

    private Task<Outcome> RunAsync(string redirection, params string[] arguments) =>
        ChildProcess.RunAsync("sh", ShellArguments(redirection, arguments), variables: Variables);

    private sealed class Disk : StandardStream
    {
        public int Room { get; set; }

        public StringBuilder Text { get; } = new();

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            var fitting = Math.Min(Room, buffer.Length);
            Text.Append(Encoding.ASCII.GetString(buffer[..fitting]));
            Room -= fitting;
            if (fitting < buffer.Length)
                throw new IOException("No space left on device");
        }
    }
}
