using System.Diagnostics;
using System.Globalization;
using FastusStream.Streaming;

namespace FastusStream.Load;

/// <summary>
/// A rate over the seconds in which no other program had a use for the cores. One that does takes a core from two
/// lanes and none from one, which spoils their ratio however many rounds are run. Outside Linux every second counts.
/// </summary>
internal sealed class QuietRate
{
    /// <summary>In cores. The kernel's own threads, and the coarseness of its clock, stay under it.</summary>
    private const double MostForeignUse = 0.15;

    private const string Statistics = "/proc/stat";
    private const double TicksPerSecond = 100;

    private long articles;

    public double Seconds { get; private set; }

    public double PerSecond => articles / Seconds;

    /// <summary>Watches a count that a process drives from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public async Task MeasureAsync(int processId, Func<Task<long>> countAsync, long first, long last)
    {
        using var process = Process.GetProcessById(processId);
        (long Count, long Time, double Foreign)? start = null;
        for (var deadline = Deadline.After(Bench.Patience); await countAsync() is var count && count < last;)
        {
            if (deadline.HasPassed)
                throw new TimeoutException($"There were never {last} results.");
            var seconds = start is null ? 0 : Stopwatch.GetElapsedTime(start.Value.Time).TotalSeconds;
            if (count < first || (start is not null && seconds < 1))
                continue;
            var end = (count, Stopwatch.GetTimestamp(), Foreign: ForeignSeconds(process));
            if (start is { } before && end.Foreign - before.Foreign <= MostForeignUse * seconds)
                (articles, Seconds) = (articles + count - before.Count, Seconds + seconds);
            start = end;
        }
    }

    /// <summary>The processor time of all programs, less that of this one and the measured one.</summary>
    private static double ForeignSeconds(Process measured)
    {
        if (!File.Exists(Statistics))
            return 0;
        measured.Refresh();
        var all = File.ReadLines(Statistics).First().Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..4].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
        return all - (measured.TotalProcessorTime + Environment.CpuUsage.TotalTime).TotalSeconds;
    }
}
