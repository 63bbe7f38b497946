using System.Runtime.Intrinsics;

namespace FastusStream.Engine.Triggers;

/// <summary>The cues that a word or a sentence has, or that a pattern needs: a bit for each.</summary>
internal readonly record struct CueSet(Vector256<ulong> Bits)
{
    public const int Capacity = 256;

    public static CueSet Of(int number) => new(Vector256<ulong>.Zero.WithElement(number >> 6, 1UL << number));

    public static CueSet operator |(CueSet one, CueSet other) => new(one.Bits | other.Bits);

    public bool Overlaps(CueSet other) => (Bits & other.Bits) != Vector256<ulong>.Zero;

    public bool HasAll(CueSet other) => (Bits & other.Bits) == other.Bits;

    public CueSet Except(CueSet other) => new(Vector256.AndNot(Bits, other.Bits));
}
