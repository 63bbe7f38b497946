using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>Features to take away, and then features to add.</summary>
internal sealed class FeatureEdit(FeatureSets sets, FeatureSet added, FeatureSet removed)
{
    public FeatureSet Added => added;

    public FeatureSet Removed => removed;

    /// <summary>The result is the same set if nothing changes. Else it is new, and lasts only as long as the workspace's article if one is given.</summary>
    public FeatureSet Apply(FeatureSet features, Workspace? workspace = null)
    {
        if (features.Bits.HasAll(added.Bits) && !features.Bits.Overlaps(removed.Bits))
            return features;
        var edited = workspace?.NewSet(features) ?? new FeatureSet(features.Bits);
        ApplyTo(ref edited.Draft);
        return edited;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ApplyTo(ref FeatureBits bits)
    {
        bits.Remove(removed.Bits);
        bits.Add(added.Bits);
    }

    /// <summary>The edit that does this one and then another.</summary>
    public FeatureEdit Then(FeatureEdit next) => new(sets, next.Apply(added), sets.Union(removed, next.Removed));
}
