using FastusStream.Engine.Records;

namespace FastusStream.Engine;

/// <summary>The cascade for a set of packs. No stage has any work yet.</summary>
internal sealed class Extractor : IStages
{
    private Extractor(IReadOnlyList<PackVersion> packs) => Packs = packs;

    public IReadOnlyList<PackVersion> Packs { get; }

    /// <summary>Compiles packs, each a built-in name or a folder. Settings override the packs' own.</summary>
    /// <exception cref="Packs.PackException">A pack or a setting is wrong.</exception>
    public static Extractor Load(IReadOnlyList<string> packs, IReadOnlyDictionary<string, string>? settings = null) =>
        new([.. packs.Select(name => new PackVersion(name, $"{settings?.Count ?? 0}"))]);

    public Document Preprocess(Article article) => new(article);

    public Document Trigger(Document document) => document;

    public Document Phrase(Document document) => document;

    public Document Pattern(Document document) => document;

    public Result Merge(Document document) => new(document.Article, Packs, []);

    public Result Extract(Article article) => Merge(Pattern(Phrase(Trigger(Preprocess(article)))));

    public Annotation Annotate(Article article) => new(Preprocess(article).Article.Id, [], [], [], []);
}
