using System.Runtime.InteropServices;

namespace FastusStream.Engine.Features;

/// <summary>Compares bit arrays by content.</summary>
internal sealed class BitsComparer : IEqualityComparer<ulong[]>
{
    public static readonly BitsComparer Instance = new();

    public static int HashOf(ReadOnlySpan<ulong> bits)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(bits));
        return hash.ToHashCode();
    }

    public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(ulong[] obj) => HashOf(obj);
}
