namespace FastusStream.Engine.Phrases;

/// <summary>One step of the phrase stage.</summary>
internal abstract class Pass
{
    /// <summary>Whether it waits until the passes before it have read every sentence, so that it can use what they found further on.</summary>
    public bool IsDeferred { get; init; }

    /// <summary>Whether it passes over a sentence that only gets a glance.</summary>
    public bool IsBeyondGlance { get; init; }

    public abstract IEnumerable<Cascade> Cascades { get; }

    /// <summary>Rewrites each line's items in place.</summary>
    public abstract void Run(ReadOnlySpan<Line> lines, Match match, Parse parse);

    protected bool Reads(Line line) => !(IsBeyondGlance && line.Sentence.IsGlanced);
}
