using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Lexicon;

/// <summary>
/// A word as one number, built a character at a time. Up to nine ASCII characters it is the word itself, so
/// most look-ups never read a string. Beyond that it is a hash, and has its top bit set.
/// </summary>
internal readonly record struct WordCode(ulong Bits)
{
    private const ulong Inexact = 1UL << 63;

    public bool IsExact => Bits < Inexact;

    public int Hash => (int)(Bits * 0x9E3779B97F4A7C15 >> 40);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WordCode Extend(char c) => new(Bits < 1UL << 56 && (uint)(c - 1) < 127 ? (Bits << 7) | c : (BitOperations.RotateLeft(Bits, 5) * 31 + c) | Inexact);
}
