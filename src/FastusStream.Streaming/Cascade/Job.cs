using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Streaming.Cascade;

/// <summary>
/// One article in a lane. It belongs to one stage at a time, and leaves the lane with a result or a
/// failure. A failed job passes the remaining stages untouched, so it keeps its place in the order.
/// </summary>
internal class Job
{
    public Article? Article { get; set; }

    /// <summary>Chosen once, so that one version of the packs does all the work on an article.</summary>
    public IStages? Stages { get; set; }

    public Document? Document { get; set; }

    public Result? Result { get; set; }

    public JobFailure? Failure { get; set; }

    /// <summary>Once false, it stays false.</summary>
    public virtual bool NeedsWork => Failure is null;
}
