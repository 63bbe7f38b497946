using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace FastusStream.Tests;

/// <summary>A real process, with its output collected. Disposing kills it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = [], errors = [];
    private readonly Task reading;

    public ChildProcess(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach (var inherited in start.Environment.Keys.Where(name => name.StartsWith("FASTUS_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(inherited);
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
            start.Environment[name] = value;
        process = Process.Start(start)!;
        reading = Task.WhenAll(Collect(process.StandardOutput, output), Collect(process.StandardError, errors));
    }

    /// <summary>The command that starts the tool which was built beside the tests, or the fastus.dll that FASTUS_TEST_TOOL names.</summary>
    public static string[] Tool { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        Environment.GetEnvironmentVariable("FASTUS_TEST_TOOL") ?? Path.Combine(AppContext.BaseDirectory, "fastus.dll"),
    ];

    public StreamWriter Input => process.StandardInput;

    public string[] Output => [.. output];

    public string Errors => string.Join('\n', errors);

    public int Id => process.Id;

    public int ExitCode => process.ExitCode;

    public bool IsAlive => !process.HasExited;

    public static ChildProcess Fastus(params IEnumerable<string> arguments) => new(Tool[0], [Tool[1], .. arguments]);

    /// <summary>Runs the tool to its end.</summary>
    public static Task<Outcome> RunAsync(IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? variables = null) =>
        RunAsync(Tool[0], [Tool[1], .. arguments], input, variables);

    public static async Task<Outcome> RunAsync(string program, IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? variables = null)
    {
        using var child = new ChildProcess(program, arguments, variables);
        try
        {
            await child.Input.WriteAsync(input);
            child.Input.Close();
        }
        catch (IOException)
        {
            // It has ended without reading its input, and its outcome says why.
        }

        return new Outcome(await child.ExitAsync(), child.Output, child.Errors);
    }

    /// <summary>Waits for a pattern on standard error, and gives its last group.</summary>
    public async Task<string> SaysAsync(string pattern)
    {
        await Eventually.HoldsAsync(() => reading.IsCompleted || Regex.IsMatch(Errors, pattern), $"a process to say '{pattern}'");
        return Regex.Match(Errors, pattern) is { Success: true } match ? match.Groups[^1].Value : throw new InvalidOperationException($"It ended with: {Errors}");
    }

    /// <summary>Sends a signal, such as <c>TERM</c>, <c>KILL</c> or <c>STOP</c>.</summary>
    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {Id}"]);
        await kill.WaitForExitAsync();
    }

    public async Task<int> StopAsync()
    {
        await SignalAsync("TERM");
        return await ExitAsync();
    }

    public async Task<int> ExitAsync()
    {
        try
        {
            await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(Eventually.Patience * 2);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"The process did not end. It said: {Errors}");
        }

        return process.ExitCode;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        reading.Wait();
        process.Dispose();
    }

    private static Task Collect(StreamReader stream, ConcurrentQueue<string> lines) => Task.Factory.StartNew(
        () =>
        {
            while (stream.ReadLine() is { } line)
                lines.Enqueue(line);
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}

internal sealed record Outcome(int ExitCode, string[] Output, string Errors);
