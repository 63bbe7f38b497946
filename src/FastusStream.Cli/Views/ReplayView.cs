using FastusStream.Cli.Shell;
using FastusStream.Formats.Json;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming;
using FastusStream.Streaming.Replaying;
using FastusStream.Streaming.Workers;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Views;

/// <summary>What a replay says: its progress and counts on standard error, and its changes on standard output.</summary>
internal sealed partial class ReplayView(ILogger log)
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(5);

    private Deadline nextLine = Deadline.After(LogInterval);

    public void Started(ReplayRequest request, ReplayProgress progress, string group, string packs)
    {
        LogStarted(log, request.Topics.Input, request.Topics.Output, group, progress.Total, packs);
        if (progress.Done > 0)
            LogResumed(log, progress.Done);
    }

    public void Progress(ReplayProgress progress)
    {
        var left = progress.Left is { } time ? $"{(long)time.TotalHours}:{time:mm\\:ss}" : "unknown";
        if (!Console.IsErrorRedirected)
            Messages.Status($"{progress.Done:N0} of {Plural.Of(progress.Total, "record")}, {progress.PerSecond:N0} a second, time left {left}");
        else if (nextLine.HasPassed)
        {
            nextLine = Deadline.After(LogInterval);
            LogProgress(log, progress.Done, progress.Total, (long)progress.PerSecond, left);
        }
    }

    public void Ended(bool finished, WorkerCounters counters) => LogEnded(
        log, finished ? "The replay is complete" : "The replay was interrupted, and the same command resumes it", counters.Articles, counters.Templates, counters.DeadLetters);

    public void Changes(IEnumerable<TemplateChange> changes, ReplayDiff diff)
    {
        var counts = new Dictionary<string, long> { ["added"] = 0, ["changed"] = 0, ["removed"] = 0 };
        using (var output = StandardOutput.Open())
        {
            var writer = new JsonLinesWriter<TemplateChange>(output, TemplateChangeJson.Write);
            foreach (var change in changes)
            {
                writer.Write(change);
                counts[change.Kind]++;
            }
        }

        var (added, changed, removed) = (counts["added"], counts["changed"], counts["removed"]);
        LogCompared(log, added, changed, removed, diff.Compared, diff.Unmatched);
    }

    [LoggerMessage(LogLevel.Information, "Replaying {Input} into {Output}, in the group {Group}. Records: at most {Records}. Packs: {Packs}")]
    private static partial void LogStarted(ILogger log, string input, string output, string group, long records, string packs);

    [LoggerMessage(LogLevel.Information, "This replay has done {Records} of them already. To start afresh, give it a new --name.")]
    private static partial void LogResumed(ILogger log, long records);

    [LoggerMessage(LogLevel.Information, "{Done} of {Total} records, {PerSecond} a second, time left {Left}")]
    private static partial void LogProgress(ILogger log, long done, long total, long perSecond, string left);

    [LoggerMessage(LogLevel.Information, "{Outcome}. In this process, articles: {Articles}. Templates: {Templates}. Dead letters: {DeadLetters}.")]
    private static partial void LogEnded(ILogger log, string outcome, long articles, long templates, long deadLetters);

    [LoggerMessage(LogLevel.Information, "Templates added: {Added}. Changed: {Changed}. Removed: {Removed}. Articles compared: {Compared}. Without an earlier result: {Unmatched}.")]
    private static partial void LogCompared(ILogger log, long added, long changed, long removed, long compared, long unmatched);
}
