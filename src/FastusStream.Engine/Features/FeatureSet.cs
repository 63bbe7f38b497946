using System.Numerics;
using System.Runtime.CompilerServices;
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

    // A copy of the first words. Tags and sorts are numbered before single words, and are asked for most.
    private readonly FirstWords _first;
    private SymbolRow _symbols;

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
