using static System.Numerics.BitOperations;

namespace FastusStream.Engine.Triggers;

/// <summary>
/// The cues that a word or a sentence has, or that a pattern needs: a bit for each. It is no vector, since a method
/// that takes any type that holds one cannot be compiled ahead of time.
/// </summary>
internal readonly record struct CueSet(ulong A, ulong B, ulong C, ulong D)
{
    public const int Capacity = 256;

    /// <summary>The number of its lowest bit. It must have one.</summary>
    public int First => A != 0 ? TrailingZeroCount(A) : B != 0 ? 64 + TrailingZeroCount(B) : C != 0 ? 128 + TrailingZeroCount(C) : 192 + TrailingZeroCount(D);

    public static CueSet Of(int number)
    {
        return new(In(0), In(1), In(2), In(3));

        ulong In(int word) => number >> 6 == word ? 1UL << number : 0;
    }

    public static CueSet operator |(in CueSet one, in CueSet other) => new(one.A | other.A, one.B | other.B, one.C | other.C, one.D | other.D);

    public bool Overlaps(in CueSet other) => ((A & other.A) | (B & other.B) | (C & other.C) | (D & other.D)) != 0;

    public bool HasAll(in CueSet other) => ((other.A & ~A) | (other.B & ~B) | (other.C & ~C) | (other.D & ~D)) == 0;

    public CueSet Except(in CueSet other) => new(A & ~other.A, B & ~other.B, C & ~other.C, D & ~other.D);
}
