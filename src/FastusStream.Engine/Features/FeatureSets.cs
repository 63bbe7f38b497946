using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Makes feature sets and shares the equal ones. A repeated operation is one table look-up.
/// Safe for any number of threads: a race can only lose a cached answer.
/// </summary>
internal sealed class FeatureSets
{
    // An operation is one of these, or a number that Removal has given out.
    private const int Difference = 1;
    private const int Intersection = 2;
    private const int Addition = 3;

    private const int NumberBits = 17;
    private const int OperationBits = 12;
    private const int MemoBits = 17;

    // Open addressing by the hash of the bits. It is never more than half full, and a set never leaves it.
    private readonly FeatureSet?[] _shared = new FeatureSet?[2 << NumberBits];
    private readonly List<FeatureSet> _removals = [];
    private int _count;

    // A key holds both operands' numbers, the operation and the result's number. So a cell that two threads have torn is seen to be wrong.
    private readonly (long Key, FeatureSet? Result)[] _memo = new (long, FeatureSet?)[1 << MemoBits];

    public FeatureSets()
    {
        Empty = Of([]);
        _removals.AddRange(Enumerable.Repeat(Empty, Addition + 1));
    }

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

    public FeatureSet OfBits(ReadOnlySpan<ulong> bits) => Share(bits[..(bits.LastIndexOfAnyExcept(0UL) + 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureSet Union(FeatureSet left, FeatureSet right) => right == Empty ? left : left == Empty ? right : Change(left, Addition, right);

    public FeatureSet Except(FeatureSet left, FeatureSet right) => Change(left, Difference, right);

    public FeatureSet Intersect(FeatureSet left, FeatureSet right) => Change(left, Intersection, right);

    /// <summary>The operation for <see cref="Change"/> that takes these features away and then adds others, or null if there are too many. Only for use while compiling.</summary>
    public int? Removal(FeatureSet removed)
    {
        if (!_removals.Contains(removed) && _removals.Count < 1 << OperationBits)
            _removals.Add(removed);
        return _removals.LastIndexOf(removed) is >= 0 and var operation ? operation : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FeatureSet Change(FeatureSet left, int operation, FeatureSet right)
    {
        var question = ((((long)left.Number << NumberBits) | (long)right.Number) << OperationBits) | (long)operation;
        var slot = (int)((ulong)question * 0x9E3779B97F4A7C15 >> (64 - MemoBits));
        return Recall(slot, question) ?? Recall(slot ^ 1, question) ?? Combine(left, operation, right, question, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FeatureSet? Recall(int slot, long question) =>
        _memo[slot] is (var key, var result) && key >> NumberBits == question && result?.Number == (key & ((1 << NumberBits) - 1)) ? result : null;

    private FeatureSet Combine(FeatureSet left, int operation, FeatureSet right, long question, int slot)
    {
        const int OnStack = 64;
        var (words, removed) = (Math.Max(left.Bits.Length, right.Bits.Length), _removals[operation]);
        var bits = words <= OnStack ? stackalloc ulong[words] : new ulong[words];
        for (var i = 0; i < words; i++)
            bits[i] = operation == Difference ? left.Word(i) & ~right.Word(i) : operation == Intersection ? left.Word(i) & right.Word(i) : (left.Word(i) & ~removed.Word(i)) | right.Word(i);
        var result = OfBits(bits);
        if (left.Number > 0 && right.Number > 0 && result.Number > 0)
            (_memo[slot ^ 1], _memo[slot]) = (_memo[slot].Result is null ? _memo[slot ^ 1] : _memo[slot], ((question << NumberBits) | (long)result.Number, result));
        return result;
    }

    private FeatureSet Share(ReadOnlySpan<ulong> bits)
    {
        for (var slot = BitsComparer.Hash(bits); ; slot++)
        {
            ref var set = ref _shared[slot & (_shared.Length - 1)];
            if (Volatile.Read(ref set) is null)
            {
                lock (_shared)
                {
                    if (set is null && _count == Limits.FeatureSets)
                        return new FeatureSet(bits.ToArray(), 0);
                    if (set is null)
                        Volatile.Write(ref set, new FeatureSet(bits.ToArray(), ++_count));
                }
            }
            if (bits.SequenceEqual(set!.Bits))
                return set;
        }
    }
}
