using System.Collections.Concurrent;
using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Streaming.Tests.Support;

/// <summary>Stages that an article's text commands: "fail in phrase" throws there, "quiet" has nothing to merge, and "large" gives a large result.</summary>
internal sealed class FakeStages(string version = "1") : IStages
{
    // Only the engine knows how to make a document, so the fake borrows its first stage.
    private static readonly Extractor Engine = Extractor.Load(["english"]);

    public Action<string, Article>? OnStage { get; init; }

    public ConcurrentQueue<string> Merged { get; } = [];

    public Document Preprocess(Article article) => Visit("preprocess", Engine.Preprocess(article));

    public Document Trigger(Document document) => Visit("trigger", document);

    public Document Phrase(Document document) => Visit("phrase", document);

    public Document Pattern(Document document) => Visit("pattern", document);

    public bool HasMerging(Document document) => document.Article.Text != "quiet";

    public Result Merge(Document document)
    {
        var article = Visit("merge", document).Article;
        Merged.Enqueue(article.Id);
        return new Result(article, [new("fake", version)], [new Template("t", "fake", article.Text == "large" ? new string('x', 5000) : article.Text, 1, [])]);
    }

    private Document Visit(string stage, Document document)
    {
        OnStage?.Invoke(stage, document.Article);
        return document.Article.Text == $"fail in {stage}" ? throw new InvalidOperationException("as told") : document;
    }
}
