using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Feeds;

/// <summary>One feed. An item is remembered only after it has arrived, so a crash repeats a few and loses none.</summary>
internal sealed partial class PolledFeed(Uri address, FeedSettings settings, WebFetcher web, SourceMemory memory, PublishBatch publish, ILogger log)
{
    /// <summary>How many items are published between two writes of the memory. Pages are slow, so fewer wait for them.</summary>
    private const int BatchSize = 100, FullTextBatchSize = 5;

    /// <summary>Items that have left the feed are remembered too, since a cache or a ranking may bring them back.</summary>
    private const int AbsentItems = 1000;

    /// <summary>How many mistakes of one response are logged. A feed that has one often has it in every item.</summary>
    private const int MostProblems = 10;

    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(30), LongestRetryAfter = TimeSpan.FromDays(1);

    private readonly string name = Name(address), source = address.AbsoluteUri;
    private HashSet<string> reported = [];
    private int failures;

    /// <summary>Kafka's refusal of the last poll's items, or null. Unlike a feed's own fault, this is the worker's.</summary>
    public string? Denial { get; private set; }

    /// <summary>The address for a log, without the password or the query, which may be a key.</summary>
    public static string Name(Uri address) => address.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped) + (address.Query.Length > 0 ? "?…" : "");

    /// <summary>Polls once, unless the server has asked for a pause. The answer is how long to wait before the next time.</summary>
    public async Task<TimeSpan> PollAsync(DateTimeOffset now, CancellationToken stop)
    {
        try
        {
            var state = memory.Recall(source);
            if (state.NotBefore - now is { Ticks: > 0 } pause)
                return pause;
            if (await FetchAsync(state, now, stop) is { } download)
                await PublishNewAsync(download, state, stop);
            else
                await memory.KeepAsync(source, state, stop);
            if (failures > 0)
                LogRecovered(log, name);
            failures = 0;
            Denial = null;
            return settings.Interval;
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            // Whatever one feed's content does, even to a library, the feed is tried again and the others go on.
            var backOff = Shorter(settings.Interval * Math.Pow(2, Math.Min(failures++, 20)), Longer(LongestBackOff, settings.Interval));
            Denial = failure is KafkaException kafka && kafka.Error.IsAccessDenied() ? failure.Message : null;
            var wait = Denial is null ? Longer(backOff, RetryAfter(failure)) : settings.Interval;
            var cause = failure is KafkaException && Denial is null ? $"Kafka: {failure.Message}" : failure.Message;
            LogFailed(log, name, (long)Math.Ceiling(wait.TotalSeconds), cause);
            return wait;
        }
    }

    private async Task<Download?> FetchAsync(SourceState state, DateTimeOffset now, CancellationToken stop)
    {
        try
        {
            return await web.GetFeedAsync(address, state, stop);
        }
        catch (FetchException failure) when (failure.RetryAfter is not null)
        {
            await memory.KeepAsync(source, state with { NotBefore = now + RetryAfter(failure) }, stop);
            throw;
        }
    }

    private async Task PublishNewAsync(Download download, SourceState state, CancellationToken stop)
    {
        var (items, problems, isWhole) = FeedContent.Read(download, name, settings);
        var seen = new SeenItems(state.Items);
        var sent = 0;

        // Feeds put the newest first.
        foreach (var batch in items.Where(item => !seen.Has(item.Id, Version(item))).Reverse().ToList().Chunk(settings.FullText ? FullTextBatchSize : BatchSize))
        {
            var articles = settings.FullText ? await Task.WhenAll(batch.Select(item => WithFullTextAsync(item, stop))) : batch;
            var outcomes = await publish(articles, stop);
            foreach (var (item, failure) in batch.Zip(outcomes).Where(outcome => outcome.Second is not { MayPass: true }))
            {
                seen.Add(item.Id, Version(item));
                sent += failure is null ? 1 : 0;
                if (failure is not null)
                    LogLeftOut(log, item.Id, failure.Reason);
            }

            seen.Trim(items.Select(item => item.Id), AbsentItems);
            await memory.KeepAsync(source, new() { Items = seen.Pack() }, stop);
            if (outcomes.FirstOrDefault(failure => failure is { IsAccessDenied: true }) is { } denied)
                throw new KafkaException(new Error(ErrorCode.TopicAuthorizationFailed, denied.Reason));
            if (outcomes.FirstOrDefault(failure => failure is { MayPass: true }) is { } outage)
                throw new IOException(outage.Reason);
        }

        // A feed that was caught half written may keep its time when it is finished.
        await memory.KeepAsync(source, new() { Items = seen.Pack(), Etag = isWhole ? download.Etag : null, LastModified = isWhole ? download.LastModified : null }, stop);
        foreach (var problem in problems.Except(reported).Take(MostProblems))
            LogProblem(log, problem);
        reported = problems;
        var count = Plural.Of(sent, "item");
        LogPolled(log, sent > 0 ? LogLevel.Information : LogLevel.Debug, count, name);
    }

    private async Task<Article> WithFullTextAsync(Article item, CancellationToken stop)
    {
        try
        {
            return await FullText.FetchAsync(item, web, stop);
        }
        catch (Exception failure) when (!stop.IsCancellationRequested)
        {
            LogNoFullText(log, item.Id, failure.Message);
            return item;
        }
    }

    /// <summary>An edit is a change of words. Some feeds give every item a new date or tracking link at each request.</summary>
    private static string Version(Article item) => $"{item.Title}\0{item.Text}";

    private static TimeSpan RetryAfter(Exception failure) => Shorter((failure as FetchException)?.RetryAfter ?? TimeSpan.Zero, LongestRetryAfter);

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;

    private static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    [LoggerMessage("Published {Items} from {Feed}.")]
    private static partial void LogPolled(ILogger log, LogLevel level, string items, string feed);

    [LoggerMessage(LogLevel.Warning, "The feed {Feed} failed, and will be tried again in {Seconds} s: {Reason}")]
    private static partial void LogFailed(ILogger log, string feed, long seconds, string reason);

    [LoggerMessage(LogLevel.Information, "The feed {Feed} works again.")]
    private static partial void LogRecovered(ILogger log, string feed);

    [LoggerMessage(LogLevel.Warning, "The item {Item} is left out: {Reason}")]
    private static partial void LogLeftOut(ILogger log, string item, string reason);

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private static partial void LogProblem(ILogger log, string problem);

    [LoggerMessage(LogLevel.Warning, "The item {Item} keeps the feed's text, since its link failed: {Reason}")]
    private static partial void LogNoFullText(ILogger log, string item, string reason);
}
