using System.Collections.Concurrent;

namespace FastusStream.Engine.Features;

/// <summary>
/// Makes feature sets and shares the equal ones. A repeated union or difference is one table look-up.
/// Safe for any number of threads: a race can only lose a cached answer.
/// </summary>
internal sealed class FeatureSets
{
    private const int MemoSize = 1 << 16;

    private readonly ConcurrentDictionary<ulong[], FeatureSet> _shared = new(BitsComparer.Instance);
    private readonly Memo?[] _unions = new Memo?[MemoSize];
    private readonly Memo?[] _differences = new Memo?[MemoSize];
    private int _count;

    public FeatureSets() => Empty = Of([]);

    public FeatureSet Empty { get; }

    public FeatureSet Of(IEnumerable<int> features)
    {
        var bits = Array.Empty<ulong>();
        foreach (var feature in features)
        {
            if (feature >> 6 >= bits.Length)
                Array.Resize(ref bits, (feature >> 6) + 1);
            bits[feature >> 6] |= 1UL << feature;
        }
        return Share(bits);
    }

    public FeatureSet Union(FeatureSet left, FeatureSet right)
    {
        ref var memo = ref _unions[Slot(left, right)];
        return memo is { } known && known.Left == left && known.Right == right ? known.Result : Combine(left, right, union: true, ref memo);
    }

    public FeatureSet Except(FeatureSet left, FeatureSet right)
    {
        ref var memo = ref _differences[Slot(left, right)];
        return memo is { } known && known.Left == left && known.Right == right ? known.Result : Combine(left, right, union: false, ref memo);
    }

    private static int Slot(FeatureSet left, FeatureSet right) => (left.Hash + 31 * right.Hash) & (MemoSize - 1);

    private FeatureSet Combine(FeatureSet left, FeatureSet right, bool union, ref Memo? memo)
    {
        var bits = new ulong[Math.Max(left.Bits.Length, right.Bits.Length)];
        left.Bits.CopyTo(bits);
        for (var i = 0; i < right.Bits.Length; i++)
            bits[i] = union ? bits[i] | right.Bits[i] : bits[i] & ~right.Bits[i];
        Array.Resize(ref bits, bits.AsSpan().LastIndexOfAnyExcept(0UL) + 1);
        var result = Share(bits);
        memo = new Memo(left, right, result);
        return result;
    }

    private FeatureSet Share(ulong[] bits)
    {
        if (_shared.TryGetValue(bits, out var known))
            return known;
        if (_count >= Limits.FeatureSets)
            return new FeatureSet(bits);
        Interlocked.Increment(ref _count);
        return _shared.GetOrAdd(bits, new FeatureSet(bits));
    }

    private sealed record Memo(FeatureSet Left, FeatureSet Right, FeatureSet Result);
}
