namespace FastusStream.Engine.Features;

/// <summary>Features to take away, and then features to add.</summary>
internal sealed class FeatureEdit(FeatureSets sets, FeatureSet added, FeatureSet removed)
{
    private readonly bool _adds = added != sets.Empty;
    private readonly bool _removes = removed != sets.Empty;

    public FeatureSet Added => added;

    public FeatureSet Removed => removed;

    public FeatureSet Apply(FeatureSet features)
    {
        if (_removes)
            features = sets.Except(features, removed);
        return _adds ? sets.Union(features, added) : features;
    }
}
