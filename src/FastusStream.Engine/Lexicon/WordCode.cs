using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace FastusStream.Engine.Lexicon;

/// <summary>
/// A word as two numbers. A short one in ASCII is its own bytes, so most look-ups never read a string.
/// Any other has a hash, and a last byte that no short word has.
/// </summary>
internal readonly record struct WordCode(ulong Low, ulong High)
{
    public const int LongestExact = 15;

    private const ulong Inexact = ulong.MaxValue;

    public bool IsExact => High != Inexact;

    /// <summary>From a word's bytes, with zeros after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WordCode Of(Vector128<byte> bytes) => new(bytes.AsUInt64()[0], bytes.AsUInt64()[1]);

    /// <summary>The word of an exact code.</summary>
    public string Spell()
    {
        ReadOnlySpan<ulong> words = [Low, High];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words).TrimEnd((byte)0));
    }

    public static WordCode Of(ReadOnlySpan<char> key)
    {
        var (low, high) = (0UL, 0UL);
        for (var i = 0; i < key.Length; i++)
        {
            if (i == LongestExact || (uint)(key[i] - 1) >= 127)
                return new WordCode((uint)string.GetHashCode(key), Inexact);
            if (i < sizeof(ulong))
                low |= (ulong)key[i] << (8 * i);
            else
                high |= (ulong)key[i] << (8 * i);
        }
        return new WordCode(low, high);
    }
}
