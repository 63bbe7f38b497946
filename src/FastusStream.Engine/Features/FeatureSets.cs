using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Makes feature sets and shares the equal ones. A repeated union or difference is one table look-up.
/// Safe for any number of threads: a race can only lose a cached answer.
/// </summary>
internal sealed class FeatureSets
{
    private const int NumberBits = 20;
    private const int MemoBits = 17;

    private readonly Dictionary<ulong[], FeatureSet> _shared = new(BitsComparer.Instance);
    private readonly FeatureSet?[] _numbered = new FeatureSet?[Limits.FeatureSets + 1];

    // A cell holds both operands' numbers, the operation and the result's number, so it is read and written whole.
    private readonly long[] _memo = new long[1 << MemoBits];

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

    private enum Operation
    {
        Union,
        Except,
        Intersect,
    }

    public FeatureSet Union(FeatureSet left, FeatureSet right) => right == Empty ? left : Recall(left, right, Operation.Union);

    public FeatureSet Except(FeatureSet left, FeatureSet right) => Recall(left, right, Operation.Except);

    public FeatureSet Intersect(FeatureSet left, FeatureSet right) => Recall(left, right, Operation.Intersect);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FeatureSet Recall(FeatureSet left, FeatureSet right, Operation operation)
    {
        var question = ((((long)left.Number << NumberBits) | (long)right.Number) << 2) | (long)operation;
        ref var cell = ref _memo[(int)((ulong)question * 0x9E3779B97F4A7C15 >> (64 - MemoBits))];
        var known = Volatile.Read(ref cell);
        return known >> NumberBits == question && _numbered[known & ((1 << NumberBits) - 1)] is { } result ? result : Combine(left, right, operation, question, ref cell);
    }

    private FeatureSet Combine(FeatureSet left, FeatureSet right, Operation operation, long question, ref long cell)
    {
        var bits = new ulong[Math.Max(left.Bits.Length, right.Bits.Length)];
        for (var i = 0; i < bits.Length; i++)
            bits[i] = operation == Operation.Union ? left.Word(i) | right.Word(i) : left.Word(i) & (operation == Operation.Except ? ~right.Word(i) : right.Word(i));
        Array.Resize(ref bits, bits.AsSpan().LastIndexOfAnyExcept(0UL) + 1);
        var result = Share(bits);
        if (left.Number > 0 && right.Number > 0)
            Volatile.Write(ref cell, (question << NumberBits) | (long)result.Number);
        return result;
    }

    private FeatureSet Share(ulong[] bits)
    {
        lock (_shared)
        {
            if (_shared.TryGetValue(bits, out var known))
                return known;
            var number = _shared.Count + 1;
            return number == _numbered.Length ? new FeatureSet(bits, 0) : _shared[bits] = _numbered[number] = new FeatureSet(bits, number);
        }
    }
}
