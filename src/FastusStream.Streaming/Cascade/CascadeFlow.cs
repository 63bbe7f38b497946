using System.Diagnostics;
using Akka;
using Akka.Actor;
using Akka.Streams.Dsl;
using FastusStream.Engine;

namespace FastusStream.Streaming.Cascade;

/// <summary>The five stages as flows. None of them fails the stream or drops a job.</summary>
internal static class CascadeFlow
{
    /// <summary>The whole cascade, for one lane. <paramref name="stages"/> is asked once for each article.</summary>
    public static Flow<T, T, NotUsed> Create<T>(Lane lane, Func<IStages> stages, StageClock clock)
        where T : Job =>
        Attempt<T>(Stage.Preprocess, clock, job => job.Document = Preprocess(job, stages()))
            .Via(Attempt<T>(Stage.Trigger, clock, job => job.Document = job.Stages!.Trigger(job.Document!)))
            .Via(Attempt<T>(Stage.Phrase, clock, job => job.Document = job.Stages!.Phrase(job.Document!)))
            .Via(Attempt<T>(Stage.Pattern, clock, job => job.Document = job.Stages!.Pattern(job.Document!)))
            .Via(Attempt<T>(Stage.Merge, clock, job => job.Result = job.Stages!.HasMerging(job.Document!) ? null : job.Stages.Merge(job.Document!)))
            .Via(Merge<T>(lane.Spawn(MergeSupervisor.Props(lane.Dispatcher, clock))))
            .Via(MemoryRetry.Create<T>(job => RunAllStages(job, stages())));

    /// <summary>A step before or after the cascade. Its work is done again if memory runs out, so it must be safe to repeat.</summary>
    public static Flow<T, T, NotUsed> Step<T>(Stage stage, StageClock clock, Action<T> work)
        where T : Job =>
        Attempt(stage, clock, work).Via(MemoryRetry.Create(work));

    private static Document Preprocess(Job job, IStages stages)
    {
        job.Stages = stages;
        return stages.Preprocess(job.Article!);
    }

    /// <summary>A stage that was cut short leaves its document half changed, so the article is begun again.</summary>
    private static void RunAllStages(Job job, IStages stages)
    {
        var document = stages.Preprocess(job.Article!);
        document = stages.Trigger(document);
        document = stages.Phrase(document);
        document = stages.Pattern(document);
        job.Result = stages.Merge(document);
    }

    /// <summary>A flow that does one stage's work, and turns whatever that throws into the job's failure.</summary>
    private static Flow<T, T, NotUsed> Attempt<T>(Stage stage, StageClock clock, Action<T> work)
        where T : Job =>
        Flow.Create<T>().Select(job =>
        {
            if (!job.NeedsWork)
                return job;
            var started = Stopwatch.GetTimestamp();
            try
            {
                work(job);
            }
            catch (Exception cause)
            {
                job.Failure = JobFailure.Of(stage, cause);
            }

            clock.Add(stage, started);
            return job;
        }).Named(stage.ToString());

    /// <summary>One document at a time, so that it is merged while it is still in the processor's cache. One with nothing to merge has its result already, and needs no actor.</summary>
    private static Flow<T, T, NotUsed> Merge<T>(IActorRef supervisor)
        where T : Job =>
        Flow.Create<T>()
            .SelectAsync(1, job =>
            {
                if (!job.NeedsWork || job.Result is not null)
                    return Task.FromResult<Job>(job);
                var request = new MergeRequest(job);
                supervisor.Tell(request, ActorRefs.NoSender);
                return request.Done.Task;
            })
            .Select(job =>
            {
                // When memory is short, the document's memory goes to the garbage collector and not to the next article.
                if (job.Failure?.Cause != FailureCause.OutOfMemory)
                    job.Document?.Release();
                job.Document = null;
                return (T)job;
            })
            .Named(nameof(Stage.Merge));
}
