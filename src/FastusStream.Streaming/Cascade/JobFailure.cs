using FastusStream.Engine;

namespace FastusStream.Streaming.Cascade;

/// <summary>Why an article has no result.</summary>
internal sealed record JobFailure(Stage Stage, string Reason)
{
    public string StageName => Stage.Name();

    public FailureCause Cause { get; init; }

    public static JobFailure Of(Stage stage, Exception cause) => cause switch
    {
        // A refusal speaks for itself.
        InvalidDataException or LimitException => new(stage, cause.Message),
        OutOfMemoryException => new(stage, "memory ran out") { Cause = FailureCause.OutOfMemory },

        // The runtime could not load code or run a static constructor, and would fail any article that needs it.
        TypeInitializationException or IOException or BadImageFormatException =>
            new(stage, cause.GetBaseException().Message) { Cause = FailureCause.Machine },

        // Anything else is a defect, and its type is the first clue.
        _ => new(stage, $"{cause.GetType().Name}: {cause.Message}"),
    };
}

internal enum FailureCause
{
    /// <summary>The same article would fail again.</summary>
    Article,

    /// <summary>It is not yet known whose fault that is. <see cref="HeapGuard"/> finds out before the job leaves its lane.</summary>
    OutOfMemory,

    /// <summary>The article may well be sound, so a worker makes no dead letter of it.</summary>
    Machine,
}
