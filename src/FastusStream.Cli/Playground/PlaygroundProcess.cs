using System.Diagnostics;
using System.Text;
using System.Text.Json;
using FastusStream.Cli.Http;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Playground;

/// <summary>
/// Runs trials in a process of their own, one at a time. Whatever the edited rules do, they can cost the server
/// no more than that process, whose heap is bounded and which is ended when it takes too long.
/// </summary>
internal sealed class PlaygroundProcess(TimeSpan patience) : IDisposable
{
    private Process? process;

    /// <exception cref="Refusal">The rules are wrong, or cost too much.</exception>
    public async Task<byte[]> RunAsync(Trial trial)
    {
        if (process is { HasExited: true })
            Dispose();
        var running = process ??= Start();
        try
        {
            var verdict = JsonSerializer.Deserialize<Verdict>(await AskAsync(running, JsonSerializer.Serialize(trial)).WaitAsync(patience) ?? throw new EndOfStreamException())!;
            return verdict.Answer is { } answer ? Encoding.UTF8.GetBytes(answer.GetRawText()) : throw new Refusal(StatusCodes.Status422UnprocessableEntity, verdict.Mistake!);
        }
        catch (Exception failure) when (failure is TimeoutException or IOException or JsonException)
        {
            Dispose();
            throw new Refusal(StatusCodes.Status503ServiceUnavailable, failure is TimeoutException
                ? $"These rules took longer than the limit of {patience.TotalSeconds:0} s."
                : $"The playground stopped on these rules, perhaps at its limit of {HttpLimits.PlaygroundHeapBytes >> 20} MiB. 'fastus check' will say more.");
        }
    }

    /// <summary>Ends the process. The next trial starts another.</summary>
    public void Dispose()
    {
        using var ended = Interlocked.Exchange(ref process, null);
        ended?.Kill();
    }

    private static async Task<string?> AskAsync(Process process, string line)
    {
        await process.StandardInput.WriteLineAsync(line);
        return await process.StandardOutput.ReadLineAsync();
    }

    private static Process Start()
    {
        // The tool runs under its own launcher or under dotnet, and in tests under neither.
        var (tool, launcher) = (typeof(PlaygroundProcess).Assembly, Path.GetFileNameWithoutExtension(Environment.ProcessPath));
        var start = launcher == tool.GetName().Name
            ? new ProcessStartInfo(Environment.ProcessPath!, [PlaygroundCommand.Name])
            : new ProcessStartInfo(launcher == "dotnet" ? Environment.ProcessPath! : "dotnet", [tool.Location, PlaygroundCommand.Name]);
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        foreach (var setting in start.Environment.Keys.Where(name => name.StartsWith("FASTUS_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(setting);
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{HttpLimits.PlaygroundHeapBytes:X}";
        var process = Process.Start(start)!;

        // A crash's trace would break the log's lines.
        process.BeginErrorReadLine();
        return process;
    }
}
