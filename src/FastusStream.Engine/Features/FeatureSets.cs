using System.Runtime.CompilerServices;
using FastusStream.Engine.Tables;

namespace FastusStream.Engine.Features;

/// <summary>
/// Makes feature sets and shares the equal ones. A repeated operation is one table look-up.
/// Safe for any number of threads.
/// </summary>
internal sealed class FeatureSets
{
    // An operation is one of these, or a number that Removal has given out.
    private const int Difference = 1;
    private const int Intersection = 2;
    private const int Addition = 3;

    private const int NumberBits = 17;
    private const int OperationBits = 12;

    // By the hash of the bits.
    private readonly SharedTable<FeatureSet> _shared = new();
    private readonly List<FeatureSet> _removals = [];

    // By both operands' numbers and the operation.
    private readonly SharedTable<FeatureSet> _results = new();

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

    public FeatureSet Intersect(FeatureSet left, FeatureSet right) => left.PlainlyAvoids(right) ? Empty : Change(left, Intersection, right);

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
        var question = ((((ulong)(uint)left.Number << NumberBits) | (uint)right.Number) << OperationBits) | (uint)operation;
        var result = _results.Find(question) ?? Combine(left, operation, right, question);
        result.Prefetch();
        return result;
    }

    private FeatureSet Combine(FeatureSet left, int operation, FeatureSet right, ulong question)
    {
        const int OnStack = 64;
        var (words, removed) = (Math.Max(left.Bits.Length, right.Bits.Length), _removals[operation]);
        var bits = words <= OnStack ? stackalloc ulong[words] : new ulong[words];
        for (var i = 0; i < words; i++)
            bits[i] = operation == Difference ? left.Word(i) & ~right.Word(i) : operation == Intersection ? left.Word(i) & right.Word(i) : (left.Word(i) & ~removed.Word(i)) | right.Word(i);
        var result = OfBits(bits);
        if (left.Number == 0 || right.Number == 0)
            return result;
        lock (_results)
        {
            if (_results.Count < Limits.SetOperations)
                _results.TryAdd(question, result);
        }
        return result;
    }

    private FeatureSet Share(ReadOnlySpan<ulong> bits)
    {
        // Sets of one hash take the keys after it in turn.
        for (var key = BitsComparer.Hash(bits); ; key++)
        {
            if ((_shared.Find(key) ?? Add(key, bits)) is var set && bits.SequenceEqual(set.Bits))
                return set;
        }
    }

    private FeatureSet Add(ulong key, ReadOnlySpan<ulong> bits)
    {
        lock (_shared)
        {
            if (_shared.Count == Limits.FeatureSets)
                return _shared.Find(key) ?? new FeatureSet(bits.ToArray(), 0);
            _shared.TryAdd(key, new FeatureSet(bits.ToArray(), _shared.Count + 1));
            return _shared.Find(key)!;
        }
    }
}
