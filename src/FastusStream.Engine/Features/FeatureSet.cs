using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using FastusStream.Engine.Automata;

namespace FastusStream.Engine.Features;

/// <summary>
/// An immutable set of features. Equal sets are normally one object (see <see cref="FeatureSets"/>),
/// so whatever is worked out about a set is worked out once and kept on it.
/// </summary>
internal sealed class FeatureSet
{
    // The last word is never zero, so that equal sets have equal arrays.
    private readonly ulong[] _bits;

    private SymbolRow _symbols;

    // A copy of the first words. Tags and sorts are numbered before single words, and are asked for most.
    private readonly FirstWords _first;

    public FeatureSet(ulong[] bits, int number)
    {
        (_bits, Number) = (bits, number);
        bits.AsSpan(0, Math.Min(bits.Length, FirstWords.Length)).CopyTo(_first);
    }

    public ReadOnlySpan<ulong> Bits => _bits;

    /// <summary>From 1 for a shared set, and 0 for one that is not.</summary>
    public int Number { get; }

    /// <summary>A bit for each of the first 64 alphabets, set once it is known that no match can start with this set.</summary>
    public ulong StartsNothing { get; set; }

    /// <summary>This set's symbol in each alphabet that has met it, by <see cref="Alphabet"/> number.</summary>
    public ref SymbolRow Symbols => ref _symbols;

    /// <summary>The part that a phrase takes from its head, once known.</summary>
    public FeatureSet? Heritable { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Word(int index) => (uint)index < FirstWords.Length ? _first[index] : _bits is var bits && (uint)index < (uint)bits.Length ? bits[index] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int feature) => (Word(feature >> 6) & (1UL << feature)) != 0;

    public bool Has(BuiltIn feature) => Has((int)feature);

    /// <summary>Asks the processor to fetch the set, which is seldom in its cache when a rule has just made it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch()
    {
        // A prefetch is only a hint, so it does no harm if the collector moves the object meanwhile.
        if (!Sse.IsSupported)
            return;
        var set = this;
        var start = *(byte**)Unsafe.AsPointer(ref set);
        Sse.Prefetch0(start + 16);
        Sse.Prefetch0(start + 80);
        Sse.Prefetch0(start + 144);
    }

    /// <summary>True only if the two share no feature. It may be false for two that share none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PlainlyAvoids(FeatureSet other)
    {
        var shared = 0UL;
        for (var i = 0; i < FirstWords.Length; i++)
            shared |= _first[i] & other._first[i];
        return shared == 0 && other._bits.Length <= FirstWords.Length;
    }

    public IEnumerable<int> Members()
    {
        for (var word = 0; word < _bits.Length; word++)
        {
            for (var rest = _bits[word]; rest != 0; rest &= rest - 1)
                yield return word * 64 + BitOperations.TrailingZeroCount(rest);
        }
    }

    [InlineArray(Length)]
    private struct FirstWords
    {
        public const int Length = 7;

        private ulong _word;
    }
}
