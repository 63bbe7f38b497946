namespace FastusStream.Engine.Features;

/// <summary>Makes feature sets, and shares those that last, so that what is worked out about one is worked out once. Safe for any number of threads.</summary>
internal sealed class FeatureSets
{
    // By the hash of the bits.
    private readonly FlatTable<FeatureSet> _shared = new();

    public FeatureSets() => Empty = Of([]);

    public FeatureSet Empty { get; }

    /// <summary>Whether new sets are no longer shared.</summary>
    public bool IsFull => _shared.Count == Limits.FeatureSets;

    /// <summary>The shared set of these features.</summary>
    public FeatureSet Of(IEnumerable<int> features)
    {
        var bits = default(FeatureBits);
        foreach (var feature in features)
            bits.Add(feature);
        return Share(bits);
    }

    public FeatureSet Share(in FeatureBits bits)
    {
        // Sets of one hash take the keys after it in turn.
        for (var key = bits.Hash(); ; key++)
        {
            if ((_shared[key] ?? Add(key, bits)) is var set && set.Bits.SameAs(bits))
                return set;
        }
    }

    /// <summary>The result is not shared, unless it is one of the two.</summary>
    public FeatureSet Union(FeatureSet left, FeatureSet right)
    {
        if (left == Empty || left.Bits.HasAll(right.Bits))
            return left == Empty ? right : left;
        var union = new FeatureSet(left.Bits);
        union.Draft.Add(right.Bits);
        return union;
    }

    private FeatureSet Add(ulong key, in FeatureBits bits)
    {
        lock (_shared)
        {
            if (!IsFull)
                _shared.TryAdd(key, new FeatureSet(bits));
            return _shared[key] ?? new FeatureSet(bits);
        }
    }
}
