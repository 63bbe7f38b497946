using Akka;
using Akka.Actor;
using Akka.Streams.Dsl;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Streaming.Cascade;

namespace FastusStream.Streaming;

/// <summary>The cascade as a part of your own Akka.Streams graph.</summary>
public static class ExtractionFlow
{
    /// <summary>
    /// A flow that emits one outcome for each article, in input order. An article that is refused does not fail the stream.
    /// It may be materialized any number of times, and each run has threads of its own, which end after it.
    /// </summary>
    /// <param name="extractor">The packs to run.</param>
    /// <param name="lanes">How many threads run the five stages, each on whole articles. More than there are cores gain nothing.</param>
    public static Flow<Article, Extraction, NotUsed> Create(EventExtractor extractor, int lanes = 1)
    {
        ArgumentNullException.ThrowIfNull(extractor);
        ArgumentOutOfRangeException.ThrowIfLessThan(lanes, 1);
        return Flow.Setup((materializer, _) => OneRun(materializer.System, extractor.Stages, lanes)).MapMaterializedValue(_ => NotUsed.Instance);
    }

    private static Flow<Article, Extraction, NotUsed> OneRun(ActorSystem system, IStages stages, int count)
    {
        var (clock, lanes) = (new StageClock(), new List<Lane>());
        return Flow.Create<Article>()
            .Select(article => new Job { Article = article })
            .Batch(Lanes.BatchSize, IReadOnlyList<Job> (job) => [job], (batch, job) => [.. batch, job])
            .Via(Lanes.Create(system, count, lane =>
            {
                lanes.Add(lane);
                return CascadeFlow.Create<Job>(lane, () => stages, clock);
            }))
            .SelectMany(batch => batch.Select(job => new Extraction(job.Article!, job.Result, job.Failure?.Reason)))
            .WatchTermination((none, ended) =>
            {
                ended.ContinueWith(_ => lanes.ForEach(lane => lane.Close()), TaskScheduler.Default);
                return none;
            });
    }
}
