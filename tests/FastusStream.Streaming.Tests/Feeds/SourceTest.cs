using System.Collections.Concurrent;
using FastusStream.Engine.Records;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Tests.Feeds;

/// <summary>A memory in Kafka, and a record of what a feed or a folder published and logged.</summary>
public abstract class SourceTest : IAsyncLifetime, ILogger
{
    private readonly ConcurrentQueue<Article> published = new();
    private readonly ConcurrentQueue<string> lines = new();
    private string topic;

    internal TestKafka Kafka { get; } = new();

    internal SourceMemory Memory { get; private set; }

    /// <summary>Why an article does not arrive, or null.</summary>
    internal Func<Article, SendFailure?> Failure { get; set; } = _ => null;

    internal string Logged => string.Join('\n', lines);

    public Task InitializeAsync()
    {
        topic = Kafka.CreateTopic("in-seen", 1);
        return RestartAsync();
    }

    public virtual Task DisposeAsync()
    {
        Memory.Dispose();
        Kafka.Dispose();
        return Task.CompletedTask;
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => lines.Enqueue(formatter(state, exception));

    /// <summary>Forgets all that is not in Kafka.</summary>
    internal async Task RestartAsync()
    {
        Memory?.Dispose();
        Memory = await SourceMemory.OpenAsync(new KafkaClients(Kafka.Settings, this), topic, this, waiting: null, default);
    }

    internal Task<SendFailure?[]> PublishAsync(IReadOnlyList<Article> articles, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        articles.Where(article => Failure(article) is null).ToList().ForEach(published.Enqueue);
        return Task.FromResult(articles.Select(Failure).ToArray());
    }

    /// <summary>What has been published since the last call.</summary>
    internal Article[] Take()
    {
        Article[] taken = [.. published];
        published.Clear();
        return taken;
    }

    internal string[] TakeTexts() => [.. Take().Select(article => article.Text)];
}
