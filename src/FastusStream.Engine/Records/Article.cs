namespace FastusStream.Engine.Records;

/// <summary>One news report.</summary>
/// <param name="Id">Names the article in its result, and is part of each template's id.</param>
/// <param name="Text">Plain text. It may be empty when there is a <see cref="Title"/>.</param>
public sealed record Article(string Id, string Text)
{
    /// <summary>The headline, which is read too.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// Relative dates count from the day that this was at the scene, unless the dateline has a date. Midnight means "no time".
    /// </summary>
    public DateTimeOffset? Published { get; init; }

    /// <summary>The publisher. It is only passed on.</summary>
    public string? Source { get; init; }

    /// <summary>Where the article can be found. It is only passed on.</summary>
    public string? Url { get; init; }

    /// <summary>A BCP 47 tag. Without one, the article is taken to be in the first pack's language.</summary>
    public string? Language { get; init; }
}
