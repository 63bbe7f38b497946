using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastusStream.Engine.Features;

/// <summary>A bit for each feature. The first 1,024 lie in place, where an operation on them all takes a few vector instructions.</summary>
internal struct FeatureBits
{
    public const int NearWords = 16;

    private Near _near;

    // The further words, or null if they are all zero. The last is never zero. The array is never changed, so sets share it.
    private ulong[]? _far;

    /// <summary>No word from this one on has a bit set.</summary>
    public readonly int Words => NearWords + (_far?.Length ?? 0);

    public readonly ulong this[int word]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)word < NearWords ? _near[word] : WordOf(_far, word - NearWords);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Has(int feature) => (this[feature >> 6] & (1UL << feature)) != 0;

    public void Add(int feature)
    {
        if (feature >> 6 < NearWords)
        {
            _near[feature >> 6] |= 1UL << feature;
            return;
        }
        var only = new ulong[(feature >> 6) - NearWords + 1];
        only[^1] = 1UL << feature;
        _far = Union(_far, only);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in FeatureBits other)
    {
        _near = other._near;
        if (_far != other._far)
            _far = other._far;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in FeatureBits other)
    {
        ref var own = ref Of(this);
        ref readonly var more = ref Of(other);
        own.A |= more.A;
        own.B |= more.B;
        own.C |= more.C;
        own.D |= more.D;
        if (other._far is not null)
            _far = Union(_far, other._far);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(in FeatureBits other)
    {
        ref var own = ref Of(this);
        ref readonly var less = ref Of(other);
        own.A &= ~less.A;
        own.B &= ~less.B;
        own.C &= ~less.C;
        own.D &= ~less.D;
        if (other._far is not null)
            _far = Filter(_far, other._far, ulong.MaxValue);
    }

    /// <summary>Adds those of the other's features that are in the mask or, if it is <paramref name="inverted"/>, that are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in FeatureBits other, in FeatureBits mask, bool inverted)
    {
        ref var own = ref Of(this);
        ref readonly var more = ref Of(other);
        ref readonly var only = ref Of(mask);
        var flip = Vector256.Create(inverted ? ulong.MaxValue : 0);
        own.A |= more.A & (only.A ^ flip);
        own.B |= more.B & (only.B ^ flip);
        own.C |= more.C & (only.C ^ flip);
        own.D |= more.D & (only.D ^ flip);
        if (other._far is not null)
            _far = Union(_far, Filter(other._far, mask._far, flip[0]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Overlaps(in FeatureBits other)
    {
        ref readonly var one = ref Of(this);
        ref readonly var two = ref Of(other);
        return ((one.A & two.A) | (one.B & two.B) | (one.C & two.C) | (one.D & two.D)) != Vector256<ulong>.Zero
            || (other._far is not null && _far is not null && Filter(_far, other._far, 0) is not null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasAll(in FeatureBits other)
    {
        ref readonly var one = ref Of(this);
        ref readonly var two = ref Of(other);
        return ((two.A & ~one.A) | (two.B & ~one.B) | (two.C & ~one.C) | (two.D & ~one.D)) == Vector256<ulong>.Zero
            && (other._far is null || other._far == _far || Filter(other._far, _far, ulong.MaxValue) is null);
    }

    public readonly bool SameAs(in FeatureBits other) => HasAll(other) && other.HasAll(this);

    public readonly ulong Hash() => BitsComparer.Hash(_near) + BitsComparer.Hash(_far);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vectors Of(in FeatureBits bits) => ref Unsafe.As<Near, Vectors>(ref Unsafe.AsRef(in bits._near));

    private static ulong WordOf(ulong[]? words, int index) => index < words?.Length ? words[index] : 0;

    private static ulong[]? Union(ulong[]? one, ulong[]? other)
    {
        if (one is null || other is null || one == other)
            return one ?? other;
        var both = new ulong[Math.Max(one.Length, other.Length)];
        for (var i = 0; i < both.Length; i++)
            both[i] = WordOf(one, i) | WordOf(other, i);
        return both;
    }

    /// <summary>The bits of <paramref name="words"/> that the mask has once it is flipped.</summary>
    private static ulong[]? Filter(ulong[]? words, ulong[]? mask, ulong flip)
    {
        var (length, lost) = (0, 0UL);
        for (var i = 0; i < words?.Length; i++)
        {
            var kept = words[i] & (WordOf(mask, i) ^ flip);
            (length, lost) = (kept == 0 ? length : i + 1, lost | (words[i] ^ kept));
        }
        if (length == 0 || lost == 0)
            return length == 0 ? null : words;
        var left = new ulong[length];
        for (var i = 0; i < length; i++)
            left[i] = words![i] & (WordOf(mask, i) ^ flip);
        return left;
    }

    [InlineArray(NearWords)]
    private struct Near
    {
        private ulong _word;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Vectors
    {
        public Vector256<ulong> A;
        public Vector256<ulong> B;
        public Vector256<ulong> C;
        public Vector256<ulong> D;
    }
}
