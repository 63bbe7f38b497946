namespace FastusStream.Engine.Features;

/// <summary>Features to take away, and then features to add, in one look-up.</summary>
internal sealed class FeatureEdit(FeatureSets sets, FeatureSet added, FeatureSet removed)
{
    private readonly bool _removes = removed != sets.Empty;
    private readonly int? _operation = sets.Removal(removed);

    public FeatureSet Added => added;

    public FeatureSet Removed => removed;

    public FeatureSet Apply(FeatureSet features) => Apply(features, added);

    /// <summary>Adds <paramref name="more"/> in place of its own.</summary>
    public FeatureSet Apply(FeatureSet features, FeatureSet more) => !_removes ? sets.Union(features, more)
        : _operation is { } operation ? sets.Change(features, operation, more) : sets.Union(sets.Except(features, removed), more);

    /// <summary>The edit that does this one and then another.</summary>
    public FeatureEdit Then(FeatureEdit next) => new(sets, next.Apply(added), sets.Union(removed, next.Removed));
}
