using BenchmarkDotNet.Attributes;
using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Benchmarks;

/// <summary>
/// The <c>violence</c> pack over the <see cref="News"/>, up to each stage. A stage costs what its row adds to the one before:
/// run alone, it would find its document out of the processor's cache, which in a stream it never does.
/// </summary>
[MemoryDiagnoser]
public class StageBenchmarks
{
    private readonly Extractor _extractor = Extractor.Load(["violence"]);
    private readonly Article[] _articles = News.Read();

    [Benchmark]
    public void Preprocess() => Each(_ => { });

    [Benchmark]
    public void Trigger() => Each(document => _extractor.Trigger(document));

    [Benchmark]
    public void Phrase() => Each(document => _extractor.Phrase(_extractor.Trigger(document)));

    [Benchmark]
    public void Pattern() => Each(document => _extractor.Pattern(_extractor.Phrase(_extractor.Trigger(document))));

    [Benchmark(Baseline = true)]
    public void Merge() => Each(document => _extractor.Merge(_extractor.Pattern(_extractor.Phrase(_extractor.Trigger(document)))));

    private void Each(Action<Document> stages)
    {
        foreach (var article in _articles)
        {
            var document = _extractor.Preprocess(article);
            stages(document);
            document.Release();
        }
    }
}
