using Akka;
using Akka.Streams.Dsl;

namespace FastusStream.Streaming.Cascade;

/// <summary>Does a job's work again when memory ran out. That is seldom the article's fault: more often a large one was beside it.</summary>
internal static class MemoryRetry
{
    /// <summary>With pauses that double, these take about six seconds, in which other lanes finish what they hold.</summary>
    private const int Attempts = 6;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);

    /// <summary>The heap is the process's, so one job in it is retried at a time. Two large ones would starve each other again.</summary>
    private static readonly Lock OneAtATime = new();

    /// <summary>Passes every job on. One that ran out of memory has then been done, or has a final failure.</summary>
    public static Flow<T, T, NotUsed> Create<T>(Action<T> work)
        where T : Job =>
        Flow.Create<T>().Select(job =>
        {
            if (job.Failure?.Cause == FailureCause.OutOfMemory)
                Retry(job, job.Failure.Stage, work);
            return job;
        });

    /// <summary>Whether at least half of the heap is free after a collection. An article that still does not fit is too large.</summary>
    public static bool IsMemoryAmple() => GC.GetTotalMemory(forceFullCollection: true) < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    private static void Retry<T>(T job, Stage stage, Action<T> work)
        where T : Job
    {
        for (var attempt = 0; attempt < Attempts && job.Failure?.Cause == FailureCause.OutOfMemory; attempt++)
        {
            Thread.Sleep(FirstPause * (1 << attempt));
            lock (OneAtATime)
                Attempt(job, stage, work);
        }

        if (job.Failure?.Cause != FailureCause.OutOfMemory)
            return;
        var heap = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
        lock (OneAtATime)
        {
            job.Failure = IsMemoryAmple()
                ? new JobFailure(stage, $"the article needs more than half of the heap, which has {heap} MiB")
                : new JobFailure(stage, $"memory ran out, in a heap of {heap} MiB") { Cause = FailureCause.Machine };
        }
    }

    private static void Attempt<T>(T job, Stage stage, Action<T> work)
        where T : Job
    {
        job.Failure = null;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        try
        {
            if (job.NeedsWork)
                work(job);
        }
        catch (Exception cause)
        {
            job.Failure = JobFailure.Of(stage, cause);
        }
    }
}
