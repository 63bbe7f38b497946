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
        Flow.Create<T>().Select(job => ExtractIfLarge(job, stages, clock))
            .Via(StageFlow<T>(Stage.Preprocess, clock, job => Preprocess(job, stages())))
            .Via(StageFlow<T>(Stage.Trigger, clock, Trigger))
            .Via(StageFlow<T>(Stage.Phrase, clock, Phrase))
            .Via(StageFlow<T>(Stage.Pattern, clock, Pattern))
            .Via(StageFlow<T>(Stage.Merge, clock, FinishIfNothingToMerge))
            .Via(Merge<T>(lane.Spawn(MergeSupervisor.Props(lane.Dispatcher, clock))))
            .Via(HeapGuard.Retry<T>(job => RunAllStages(job, stages(), clock)));

    /// <summary>A step before or after the cascade. Its work is done again if memory runs out, so it must be safe to repeat.</summary>
    public static Flow<T, T, NotUsed> Step<T>(Stage stage, StageClock clock, Action<T> work)
        where T : Job =>
        Flow.Create<T>().Select(job => Attempt(job, stage, clock, work)).Named(stage.ToString())
            .Via(HeapGuard.Retry<T>(job => Attempt(job, stage, clock, work)));

    private static Flow<T, T, NotUsed> StageFlow<T>(Stage stage, StageClock clock, Action<T> work)
        where T : Job =>
        Flow.Create<T>().Select(job => job.Result is null ? Attempt(job, stage, clock, work) : job).Named(stage.ToString());

    /// <summary>Does one stage's work, and turns whatever that throws into the job's failure.</summary>
    private static T Attempt<T>(T job, Stage stage, StageClock clock, Action<T> work)
        where T : Job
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
            Abandon(job);
            job.Failure = JobFailure.Of(stage, cause);
        }

        clock.Add(stage, started);
        return job;
    }

    private static void Preprocess(Job job, IStages stages)
    {
        job.Stages = stages;
        job.Document = stages.Preprocess(job.Article!);
    }

    private static void Trigger(Job job) => job.Document = job.Stages!.Trigger(job.Document!);

    private static void Phrase(Job job) => job.Document = job.Stages!.Phrase(job.Document!);

    private static void Pattern(Job job) => job.Document = job.Stages!.Pattern(job.Document!);

    private static void FinishIfNothingToMerge(Job job)
    {
        if (!job.Stages!.HasMerging(job.Document!))
            job.Result = job.Stages.Merge(job.Document!);
    }

    /// <summary>An article that is large for this heap is extracted here, while no other such is, and passes the stages finished.</summary>
    private static T ExtractIfLarge<T>(T job, Func<IStages> stages, StageClock clock)
        where T : Job
    {
        if (job.NeedsWork && HeapGuard.IsLarge(job.Article!))
            HeapGuard.Alone(() => RunAllStages(job, stages(), clock));
        return job;
    }

    /// <summary>All five stages in one call. The document's memory is not kept for the next article.</summary>
    private static void RunAllStages(Job job, IStages stages, StageClock clock)
    {
        Attempt(job, Stage.Preprocess, clock, job => Preprocess(job, stages));
        Attempt(job, Stage.Trigger, clock, Trigger);
        Attempt(job, Stage.Phrase, clock, Phrase);
        Attempt(job, Stage.Pattern, clock, Pattern);
        Attempt(job, Stage.Merge, clock, job => job.Result = stages.Merge(job.Document!));
        Abandon(job);
    }

    private static void Abandon(Job job)
    {
        job.Document?.Abandon();
        job.Document = null;
    }

    /// <summary>
    /// One document at a time, so that it is merged while it is still in the processor's cache. One with nothing to merge has its
    /// result already, and needs no actor.
    /// </summary>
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
                // A failed article's memory may be what ran out, so it goes to the garbage collector and not to the next article.
                if (job.Failure is not null)
                    Abandon(job);
                job.Document?.Release();
                job.Document = null;
                return (T)job;
            })
            .Named(nameof(Stage.Merge));
}
