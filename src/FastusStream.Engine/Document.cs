using FastusStream.Engine.Records;

namespace FastusStream.Engine;

/// <summary>An article on its way through the stages.</summary>
internal sealed class Document(Article article)
{
    public Article Article { get; } = article;
}
