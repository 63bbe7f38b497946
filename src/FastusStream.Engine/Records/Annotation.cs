namespace FastusStream.Engine.Records;

/// <summary>What the phrase stage finds in every sentence of an article's text.</summary>
internal sealed record Annotation(
    string ArticleId,
    IReadOnlyList<Extent> Sentences,
    IReadOnlyList<TypedExtent> Names,
    IReadOnlyList<TypedExtent> Groups,
    IReadOnlyList<ClauseExtents> Clauses);

internal readonly record struct TypedExtent(Extent Extent, string Type);

/// <summary>A verb group with its logical arguments.</summary>
internal readonly record struct ClauseExtents(Extent Verb, Extent? Subject, Extent? Object);
