using System.Diagnostics.CodeAnalysis;
using FastusStream.Engine.Records;

namespace FastusStream.Streaming;

/// <summary>What became of an article in an <see cref="ExtractionFlow"/>.</summary>
public sealed class Extraction
{
    internal Extraction(Article article, Result? result, string? failure) => (Article, Result, Failure) = (article, result, failure);

    /// <summary>The article that went in.</summary>
    public Article Article { get; }

    /// <summary>Whether there is a result. If not, there is a failure.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    [MemberNotNullWhen(false, nameof(Failure))]
    public bool Succeeded => Result is not null;

    /// <summary>The article's events, unless it failed.</summary>
    public Result? Result { get; }

    /// <summary>Why the article has no result, such as a limit that it is past. Otherwise null.</summary>
    public string? Failure { get; }
}
