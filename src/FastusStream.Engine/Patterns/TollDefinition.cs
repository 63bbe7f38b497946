using FastusStream.Engine.Features;

namespace FastusStream.Engine.Patterns;

/// <summary>
/// What a <c>toll</c> slot has beyond other slots. Patterns fill it with mentions of people, and a model makes one number of them.
/// </summary>
internal sealed class TollDefinition
{
    /// <summary>The fills of other slots that count towards it, such as the victims who are dead.</summary>
    public List<(SlotDefinition Slot, FeatureTest Test)> Sources { get; } = [];

    /// <summary>The words after which people are part of those who were just counted, as after "including".</summary>
    public FeatureTest? PartWords { get; set; }

    /// <summary>A mention that passes says that there were none.</summary>
    public FeatureTest? Nobody { get; set; }

    /// <summary>A mention that passes gives the latest figure, as in "the toll has risen to 18".</summary>
    public FeatureTest? Revises { get; set; }

    /// <summary>An earlier toll whose people a mention may include, as the stabbed include those who died of it.</summary>
    public SlotDefinition? Overlaps { get; set; }
}
