using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// For all the sets that have the same features: their symbol in each of the first alphabets, or 0.
/// Threads fill it in without a lock, since they can only write the same symbols.
/// </summary>
[InlineArray(Length)]
internal struct Kind
{
    public const int Length = 48;

    private ushort _first;
}
