namespace FastusStream.Engine.Records;

/// <summary>One news report. <see cref="Text"/> may be empty when there is a <see cref="Title"/>.</summary>
internal sealed record Article(string Id, string Text)
{
    public string? Title { get; init; }

    /// <summary>Relative dates count from this day, in its own offset, unless the text has a dateline.</summary>
    public DateTimeOffset? Published { get; init; }

    public string? Source { get; init; }

    public string? Url { get; init; }

    /// <summary>A BCP 47 tag. Without one, the article is taken to be in the first pack's language.</summary>
    public string? Language { get; init; }
}
