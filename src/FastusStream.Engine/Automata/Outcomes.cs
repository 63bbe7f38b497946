using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>Which of an alphabet's tests one item passes.</summary>
internal readonly struct Outcomes(ulong[] bits, int firstWord)
{
    public bool this[int test]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((bits[firstWord + (test >> 6)] >> test) & 1) != 0;
    }
}
