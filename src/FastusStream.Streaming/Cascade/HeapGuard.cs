using Akka;
using Akka.Streams.Dsl;
using FastusStream.Engine.Records;

namespace FastusStream.Streaming.Cascade;

/// <summary>
/// Keeps large articles from filling the heap together, and does a job's work again if memory ran out all the same. That is seldom
/// the article's fault: more often a large one was beside it.
/// </summary>
internal static class HeapGuard
{
    /// <summary>About the most that the stages take for a character of an article, as for one that is all names.</summary>
    private const int BytesPerCharacter = 200;

    /// <summary>With pauses that double, these take about six seconds, in which other lanes finish what they hold.</summary>
    private const int Retries = 6;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);

    /// <summary>In a container this is what the container allows.</summary>
    private static readonly long HeapBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The heap is the process's, so this is too.</summary>
    private static readonly Lock OneAtATime = new();

    /// <summary>Whether it may take more than an eighth of the heap.</summary>
    public static bool IsLarge(Article article) =>
        ((long)article.Text.Length + (article.Title?.Length ?? 0)) * BytesPerCharacter > HeapBytes / 8;

    /// <summary>Waits until no large article and no retry is in work, and keeps those waiting meanwhile.</summary>
    public static void Alone(Action work)
    {
        lock (OneAtATime)
            work();
    }

    /// <summary>Whether at least half of the heap is free after a collection. An article that still does not fit is too large.</summary>
    public static bool IsMemoryAmple() => GC.GetTotalMemory(forceFullCollection: true) < HeapBytes / 2;

    /// <summary>Passes every job on. One that ran out of memory has then been done, or has a final failure.</summary>
    /// <param name="work">Sets the job's failure, and does not throw.</param>
    public static Flow<T, T, NotUsed> Retry<T>(Action<T> work)
        where T : Job =>
        Flow.Create<T>().Select(job =>
        {
            if (RanOutOfMemory(job))
                Retry(job, work);
            return job;
        });

    private static bool RanOutOfMemory(Job job) => job.Failure?.Cause == FailureCause.OutOfMemory;

    private static void Retry<T>(T job, Action<T> work)
        where T : Job
    {
        for (var retry = 0; retry < Retries && RanOutOfMemory(job); retry++)
        {
            Thread.Sleep(FirstPause * (1 << retry));
            job.Failure = null;
            Alone(() => work(job));
        }

        if (RanOutOfMemory(job))
            Alone(() => job.Failure = Verdict(job.Failure!.Stage));
    }

    private static JobFailure Verdict(Stage stage) => IsMemoryAmple()
        ? new JobFailure(stage, $"the article needs more than half of the heap, which has {HeapBytes >> 20} MiB")
        : new JobFailure(stage, $"memory ran out, in a heap of {HeapBytes >> 20} MiB") { Cause = FailureCause.Machine };
}
