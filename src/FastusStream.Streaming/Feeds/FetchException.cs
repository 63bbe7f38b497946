namespace FastusStream.Streaming.Feeds;

/// <summary>A request that failed. The message ends a sentence about the feed or page, and holds no secret of its address.</summary>
internal sealed class FetchException(string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public TimeSpan? RetryAfter => retryAfter;
}
