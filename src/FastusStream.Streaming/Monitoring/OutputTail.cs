using Confluent.Kafka;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Streaming.Monitoring;

/// <summary>
/// The newest events of the output topic, whichever worker made them, each with its article from the input topic.
/// It reads only when someone looks, outside any group, and passes over whatever a busy topic has beyond its budget.
/// </summary>
internal sealed class OutputTail(KafkaClients clients, KafkaAdmin admin, Topics topics, ReadSettings reading) : IDisposable
{
    /// <summary>Records that one look may read from each of the two topics.</summary>
    private const int Budget = 2_000;

    /// <summary>However many pages are open, they share one look in this time.</summary>
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private Dictionary<TopicPartition, OffsetRange> seen = [];
    private TopicReader? reader;
    private Task look = Task.CompletedTask;
    private Deadline rest;

    public string Topic => topics.Output;

    /// <summary>Why the last look failed, or null.</summary>
    public string? Problem { get; private set; }

    /// <summary>Hands on up to <paramref name="most"/> results that have come since the last look, oldest first. A slow look goes on after the call has returned.</summary>
    public Task LookAsync(int most, Action<Result> found)
    {
        lock (gate)
        {
            if (look.IsCompleted && rest.HasPassed && !closing.IsCancellationRequested)
                look = Task.Factory.StartNew(() => Look(most, found), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return Task.WhenAny(look, Task.Delay(Interval * 4));
        }
    }

    public void Dispose()
    {
        lock (gate)
            closing.Cancel();
        Task.WaitAny(look);
        reader?.Dispose();
        closing.Dispose();
    }

    private void Look(int most, Action<Result> found)
    {
        try
        {
            var ranges = admin.RangesAsync(topics.Output).WaitAsync(closing.Token).GetAwaiter().GetResult();
            var unseen = ranges.ToDictionary(each => each.Key, each => each.Value.After(seen.GetValueOrDefault(each.Key)).Last(Budget / ranges.Count));
            var events = Read(unseen).Select(Parse).Where(each => each.Result is { Templates.Count: > 0 }).OrderBy(each => each.Time).TakeLast(most).ToList();
            var articles = Articles([.. events.Select(each => each.Source).OfType<TopicPartitionOffset>().Where(source => source.Topic == topics.Input)]);
            foreach (var (result, _, source) in events)
                found(source is not null && articles.GetValueOrDefault(source) is { } article && article.Id == result!.Article.Id ? result with { Article = article } : result!);
            (seen, Problem) = (ranges, null);
        }
        catch (Exception failure) when (failure is KafkaException or IOException)
        {
            Problem = clients.Settings.Redact($"The topics {topics.Output} and {topics.Input} cannot be read: {failure.Message}");
        }
        finally
        {
            rest = Deadline.After(Interval);
        }
    }

    private IEnumerable<ConsumeResult<byte[]?, byte[]?>> Read(Dictionary<TopicPartition, OffsetRange> ranges) =>
        ranges.Values.All(range => range.Count == 0)
            ? []
            : (reader ??= new TopicReader(clients)).Read(ranges, closing.Token).Where(record => record is not UnreadableRecord);

    private static (Result? Result, long Time, TopicPartitionOffset? Source) Parse(ConsumeResult<byte[]?, byte[]?> record) =>
        (record.Message.Value is { } value ? OrNull(() => ResultReader.Parse(value)) : null, record.Message.Timestamp.UnixTimestampMs, record.Message.Headers.Source());

    /// <summary>Those that the input topic still has, within the budget.</summary>
    private Dictionary<TopicPartitionOffset, Article?> Articles(HashSet<TopicPartitionOffset> sources)
    {
        if (sources.Count == 0)
            return [];
        var (kept, offsets) = (admin.RangesAsync(topics.Input).WaitAsync(closing.Token).GetAwaiter().GetResult(), sources.ToLookup(source => source.TopicPartition, source => source.Offset.Value));
        var ranges = offsets.Where(each => kept.ContainsKey(each.Key)).ToDictionary(each => each.Key, each => kept[each.Key].From(each.Min()).Before(each.Max() + 1).Last(Budget / offsets.Count));
        return Read(ranges).Where(record => sources.Contains(record.TopicPartitionOffset))
            .ToDictionary(record => record.TopicPartitionOffset, record => OrNull(() => RecordCodec.Article(record.Message, reading)) is { } article && article.Text.Length + (article.Title?.Length ?? 0) <= Limits.ArticleLength ? article : null);
    }

    /// <summary>Anyone may have written to a topic, and a record that is not ours is no event.</summary>
    private static T? OrNull<T>(Func<T> parse)
        where T : class
    {
        try
        {
            return parse();
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
