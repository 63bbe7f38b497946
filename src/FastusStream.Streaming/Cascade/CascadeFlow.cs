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
        Step<T>(Stage.Preprocess, clock, job => job.Document = (job.Stages = stages()).Preprocess(job.Article!))
            .Via(Step<T>(Stage.Trigger, clock, job => job.Document = job.Stages!.Trigger(job.Document!)))
            .Via(Step<T>(Stage.Phrase, clock, job => job.Document = job.Stages!.Phrase(job.Document!)))
            .Via(Step<T>(Stage.Pattern, clock, job => job.Document = job.Stages!.Pattern(job.Document!)))
            .Via(Step<T>(Stage.Merge, clock, job => job.Result = job.Stages!.HasMerging(job.Document!) ? null : job.Stages.Merge(job.Document!)))
            .Via(Merge<T>(lane.Spawn(MergeSupervisor.Props(lane.Dispatcher, clock))));

    /// <summary>A flow that does one stage's work, and turns whatever that throws into the job's failure.</summary>
    public static Flow<T, T, NotUsed> Step<T>(Stage stage, StageClock clock, Action<T> work)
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
                job.Document?.Release();
                job.Document = null;
                return (T)job;
            })
            .Named(nameof(Stage.Merge));
}
