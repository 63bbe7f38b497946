using BenchmarkDotNet.Attributes;
using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Benchmarks;

/// <summary>
/// Each stage of the <c>violence</c> pack over the <see cref="News"/>.
/// A stage changes its documents, so the stages before it run again, untimed, for every iteration.
/// </summary>
[MemoryDiagnoser]
public class StageBenchmarks
{
    private readonly Extractor _extractor = Extractor.Load(["violence"]);
    private readonly Article[] _articles = News.Read();

    private Document[] _documents = [];

    [IterationSetup(Target = nameof(Trigger))]
    public void BeforeTrigger() => Prepare();

    [IterationSetup(Target = nameof(Phrase))]
    public void BeforePhrase() => Prepare(_extractor.Trigger);

    [IterationSetup(Target = nameof(Pattern))]
    public void BeforePattern() => Prepare(_extractor.Trigger, _extractor.Phrase);

    [IterationSetup(Target = nameof(Merge))]
    public void BeforeMerge() => Prepare(_extractor.Trigger, _extractor.Phrase, _extractor.Pattern);

    [Benchmark(Baseline = true)]
    public int AllStages() => _articles.Sum(article => _extractor.Extract(article).Templates.Count);

    [Benchmark]
    public int Preprocess() => _articles.Sum(article => _extractor.Preprocess(article).Sentences.Count);

    [Benchmark]
    public int Trigger() => Each(document => _extractor.Trigger(document).Sentences.Count);

    [Benchmark]
    public int Phrase() => Each(document => _extractor.Phrase(document).Sentences.Count);

    [Benchmark]
    public int Pattern() => Each(document => _extractor.Pattern(document).Incidents.Count);

    [Benchmark]
    public int Merge() => Each(document => _extractor.Merge(document).Templates.Count);

    private void Prepare(params Func<Document, Document>[] stages) =>
        _documents = [.. _articles.Select(article => stages.Aggregate(_extractor.Preprocess(article), (document, stage) => stage(document)))];

    /// <summary>Lets go of each document when it is done, as a stream does, so that the collector has no more to keep.</summary>
    private int Each(Func<Document, int> stage)
    {
        var total = 0;
        for (var i = 0; i < _documents.Length; i++)
            (total, _documents[i]) = (total + stage(_documents[i]), null);
        return total;
    }
}
