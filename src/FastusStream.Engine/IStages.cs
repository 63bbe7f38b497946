using FastusStream.Engine.Records;

namespace FastusStream.Engine;

/// <summary>
/// The five stages, in order. Any number of threads may call them at once on different documents.
/// A stage only adds to its document, and what it adds depends on the article and the packs alone.
/// </summary>
internal interface IStages
{
    Document Preprocess(Article article);

    Document Trigger(Document document);

    Document Phrase(Document document);

    Document Pattern(Document document);

    /// <summary>False if <see cref="Merge"/> will only write an empty result.</summary>
    bool HasMerging(Document document);

    Result Merge(Document document);
}
