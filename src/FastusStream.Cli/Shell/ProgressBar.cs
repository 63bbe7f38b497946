using System.Diagnostics;
using FastusStream.Formats.Input;

namespace FastusStream.Cli.Shell;

/// <summary>How much of the input has been read, on the terminal's last line. A short job shows nothing.</summary>
internal sealed class ProgressBar : IReadProgress
{
    private const int Width = 30;

    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1), Interval = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = new();
    private Lazy<long> total = new(0L);
    private TimeSpan due = Delay;

    /// <summary>A bar, unless no one is watching or it would be drawn among the results.</summary>
    public static ProgressBar? For(bool printsResults) =>
        Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" || (printsResults && !Console.IsOutputRedirected) ? null : new();

    public void Start(Func<long> measureTotal)
    {
        total = new(measureTotal);
        clock.Restart();
    }

    public void Advance(long bytesRead)
    {
        if (clock.Elapsed < due || bytesRead == 0)
            return;
        due = clock.Elapsed + Interval;
        var share = (double)bytesRead / total.Value;
        Messages.Status(share > 1
            ? $"{bytesRead / 1e6:N0} MB read"
            : $"[{new string('#', (int)(share * Width)),-Width}] {share * 100:0}% of {total.Value / 1e6:N0} MB, {clock.Elapsed * ((1 / share) - 1):h\\:mm\\:ss} left");
    }

    public void Finish() => Messages.Status("");
}
