using System.Diagnostics;
using Akka.Actor;

namespace FastusStream.Streaming.Cascade;

/// <summary>Merges one document's incidents into templates, and stops. If it throws, its supervisor answers for it.</summary>
internal sealed class MergeActor(StageClock clock) : UntypedActor
{
    protected override void OnReceive(object message)
    {
        var request = (MergeRequest)message;
        var (job, started) = (request.Job, Stopwatch.GetTimestamp());
        job.Result = job.Stages!.Merge(job.Document!);
        clock.Add(Stage.Merge, started);
        Context.Stop(Self);
        request.Done.SetResult(job);
    }
}

/// <summary>A document to merge. It never leaves the process.</summary>
internal sealed class MergeRequest(Job job) : INoSerializationVerificationNeeded
{
    public Job Job { get; } = job;

    /// <summary>Completes inline, which keeps the lane on its own thread.</summary>
    public TaskCompletionSource<Job> Done { get; } = new();
}
