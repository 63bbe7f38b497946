namespace FastusStream.Engine.Records;

/// <summary>What the phrase stage finds in every sentence of an article's text.</summary>
internal sealed record Annotation(
    string ArticleId,
    IReadOnlyList<Extent> Sentences,
    IReadOnlyList<TypedExtent> Names,
    IReadOnlyList<TypedExtent> Groups,
    IReadOnlyList<ClauseExtents> Clauses)
{
    /// <summary>One for each sentence, if they were asked for.</summary>
    public IReadOnlyList<SentenceTree>? Trees { get; init; }
}

/// <summary>A sentence's dependency tree and quasi-logical form.</summary>
internal sealed record SentenceTree(IReadOnlyList<TreeWord> Words, string? Form);

/// <summary>A token and the number, in its sentence, of the one that it depends on. Only the root has none.</summary>
internal readonly record struct TreeWord(Extent Extent, int? Parent, string? Relation);

/// <summary>A name or a group. <see cref="Fields"/> hold the normal value of a date, time or amount, and the full form of a short name.</summary>
internal readonly record struct TypedExtent(Extent Extent, string Type, IReadOnlyList<Field> Fields);

/// <summary>A verb group with its logical arguments.</summary>
internal readonly record struct ClauseExtents(Extent Verb, Extent? Subject, Extent? Object);
