using FastusStream.Engine.Phrases;

namespace FastusStream.Workbench.Explaining.WhyNot;

/// <summary>How far a rule can get, in order.</summary>
internal enum Reach
{
    /// <summary>Its expression, or a part of it, did not match.</summary>
    Expression,

    /// <summary>One of its other lines did not hold.</summary>
    Lines,

    /// <summary>It would have fired, but for another rule or the triggers.</summary>
    Beaten,

    Fired,
}

/// <summary>A rule's try at one place. <paramref name="Steps"/> counts the items or lines that it had got past within its reach.</summary>
internal sealed record Attempt(Phrase At, Reach Reach, int Steps, Note Note)
{
    public static Attempt Fired(Phrase at, string words) => new(at, Reach.Fired, 0, new Note("fired on", words));

    public static Attempt Stopped(Phrase at, Reach reach, int steps, string words, string reason, params IEnumerable<Note> details) =>
        new(at, reach, steps, new Note("stopped at", words, reason) { Details = [.. details] });
}
