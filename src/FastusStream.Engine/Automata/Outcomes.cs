using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>Which of an alphabet's tests one item passes.</summary>
internal readonly struct Outcomes(ulong[] bits)
{
    public bool this[int test]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Bit(test) != 0;
    }

    /// <summary>1 or 0, so that outcomes can be joined without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Bit(int test) => (bits[test >> 6] >> test) & 1;
}
