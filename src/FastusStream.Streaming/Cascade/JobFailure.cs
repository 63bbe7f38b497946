using FastusStream.Engine;

namespace FastusStream.Streaming.Cascade;

/// <summary>Why an article has no result.</summary>
internal sealed record JobFailure(Stage Stage, string Reason)
{
    public string StageName => Stage.Name();

    /// <summary>A refusal speaks for itself. Anything else is a defect, and its type is the first clue.</summary>
    public static JobFailure Of(Stage stage, Exception cause) =>
        new(stage, cause is InvalidDataException or LimitException ? cause.Message : $"{cause.GetType().Name}: {cause.Message}");
}
