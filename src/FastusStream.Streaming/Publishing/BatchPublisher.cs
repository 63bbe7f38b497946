using FastusStream.Engine.Records;

namespace FastusStream.Streaming.Publishing;

/// <summary>Publishes some articles. The answer has, for each, null if it has arrived and else the reason.</summary>
internal delegate Task<SendFailure?[]> PublishBatch(IReadOnlyList<Article> articles, CancellationToken stop);

/// <summary>Lets several tasks share a <see cref="Publisher"/>, a batch at a time.</summary>
internal sealed class BatchPublisher(Publisher publisher) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);

    public async Task<SendFailure?[]> PublishAsync(IReadOnlyList<Article> articles, CancellationToken stop)
    {
        await turn.WaitAsync(stop);
        try
        {
            var failures = new SendFailure?[articles.Count];
            foreach (var (index, article) in articles.Index())
                await publisher.AttemptAsync(article, failure => failures[index] = failure, stop);
            await publisher.FlushAsync(stop);
            return failures;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}
