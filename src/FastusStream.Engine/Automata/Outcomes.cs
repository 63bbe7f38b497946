using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Automata;

/// <summary>Which of an alphabet's tests one item passes.</summary>
internal readonly struct Outcomes(ulong[] bits)
{
    /// <summary>False for the default value.</summary>
    public bool AreKnown => bits is not null;

    public bool this[int test]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((bits[test >> 6] >> test) & 1) != 0;
    }
}
