using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// A set of features. It does not change once anything but its maker has it.
/// The sets of packs and of words are shared (see <see cref="FeatureSets"/>), and those that rules make for an article are not.
/// </summary>
internal sealed class FeatureSet
{
    private FeatureBits _bits;

    public FeatureSet(in FeatureBits bits) => _bits.Set(bits);

    public ref readonly FeatureBits Bits => ref _bits;

    /// <summary>For its maker only.</summary>
    public ref FeatureBits Draft => ref _bits;

    /// <summary>Set by <see cref="Kinds"/>, on first need.</summary>
    public int Kind { get; set; }

    /// <summary>The same, and 0 until then.</summary>
    public ulong Print { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int feature) => _bits.Has(feature);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(BuiltIn feature) => Has((int)feature);

    /// <summary>Makes it a draft again, with these features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(in FeatureBits bits)
    {
        _bits.Set(bits);
        (Kind, Print) = (Kinds.Blank, 0);
    }

    public IEnumerable<int> Members()
    {
        for (var word = 0; word < _bits.Words; word++)
        {
            for (var rest = _bits[word]; rest != 0; rest &= rest - 1)
                yield return word * 64 + BitOperations.TrailingZeroCount(rest);
        }
    }
}
