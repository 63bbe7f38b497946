using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// What the automata have worked out about all the sets that have the same features. Threads fill it in without
/// a lock: they can only write the same symbols, and a mark that is lost costs a needless try.
/// </summary>
internal struct Kind
{
    public Marks Marks;

    /// <summary>Its symbol in each of the first alphabets, or 0.</summary>
    public SymbolRow Symbols;

    [InlineArray(Length)]
    public struct SymbolRow
    {
        public const int Length = 48;

        private ushort _first;
    }
}

/// <summary>For each of the first 64 automata, a bit that says where in a match an item cannot stand.</summary>
internal record struct Marks(ulong NeverFirst, ulong NeverAlone, ulong NeverSecond)
{
    public static Marks operator |(Marks one, Marks other) => new(one.NeverFirst | other.NeverFirst, one.NeverAlone | other.NeverAlone, one.NeverSecond | other.NeverSecond);
}
