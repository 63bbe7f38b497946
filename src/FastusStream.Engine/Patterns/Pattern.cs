using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Patterns;

/// <summary>
/// A domain's pattern. Each capture that is named for a slot fills it. With a <paramref name="Type"/> it starts an
/// incident at its anchor; without, it only adds to one that another pattern has started there.
/// </summary>
internal sealed record Pattern(string Name, Matcher Matcher, bool IsClause, IncidentType? Type, double Weight, FeatureEdit Edit, Pattern.Filling[] Fillings)
{
    /// <summary>The cues that a sentence needs for the pattern to match.</summary>
    public CueSet Cues { get; init; }

    /// <summary>A pattern on one phrase that need not be a clause. It has <see cref="IsClause"/> too.</summary>
    public bool IsOnAnyPhrase { get; init; }

    /// <summary>Whether its words are reason enough to parse an article.</summary>
    public bool Starts => Type is not null && !Edit.Added.Has(BuiltIn.Dependent);

    public sealed record Filling(Role Label, SlotDefinition Slot, FeatureEdit Edit);
}
