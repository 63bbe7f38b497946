using FastusStream.Formats.Fields;

namespace FastusStream.Streaming.Feeds;

internal sealed record FeedSettings(IReadOnlyList<Uri> Feeds)
{
    public TimeSpan Interval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>For one feed or page, from the first request to the last byte.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For one feed or page, after decompression. Large feeds have a few MB.</summary>
    public int MaxBytes { get; init; } = 16 << 20;

    /// <summary>Whether to fetch each item's link, and take its text from the page.</summary>
    public bool FullText { get; init; }

    /// <summary>Whether a link or a redirect may lead to a private address.</summary>
    public bool AllowPrivateLinks { get; init; }

    public DateOrder DateOrder { get; init; }
}
