using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>A set's symbol in each of the first alphabets, or 0. It lies inside the set, so reading it costs no further trip to memory.</summary>
[InlineArray(Length)]
internal struct SymbolRow
{
    public const int Length = 48;

    private ushort _first;
}
