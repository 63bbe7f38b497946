namespace FastusStream.Engine.Records;

/// <summary>What the phrase stage finds in every sentence of an article's text.</summary>
internal sealed record Annotation(
    string ArticleId,
    IReadOnlyList<Extent> Sentences,
    IReadOnlyList<TypedExtent> Names,
    IReadOnlyList<TypedExtent> Groups,
    IReadOnlyList<ClauseExtents> Clauses);

/// <summary>A name or a group. <see cref="Fields"/> hold the normal value of a date, time or amount, and the full form of a short name.</summary>
internal readonly record struct TypedExtent(Extent Extent, string Type, IReadOnlyList<Field> Fields);

/// <summary>A verb group with its logical arguments.</summary>
internal readonly record struct ClauseExtents(Extent Verb, Extent? Subject, Extent? Object);
