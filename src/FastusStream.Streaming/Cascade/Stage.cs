namespace FastusStream.Streaming.Cascade;

/// <summary>The steps of an article's way, as dead letters and metrics name them.</summary>
internal enum Stage
{
    Read,
    Preprocess,
    Trigger,
    Phrase,
    Pattern,
    Merge,
    Write,
    Deliver,
}

internal static class StageNames
{
    public static string Name(this Stage stage) => stage.ToString().ToLowerInvariant();
}
