using System.Numerics;

namespace FastusStream.Engine.Features;

/// <summary>Compares bit arrays by content.</summary>
internal sealed class BitsComparer : IEqualityComparer<ulong[]>
{
    public static readonly BitsComparer Instance = new();

    public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(ulong[] obj)
    {
        var hash = 0UL;
        foreach (var word in obj)
            hash = (BitOperations.RotateLeft(hash, 29) ^ word) * 0x9E3779B97F4A7C15;
        return (int)(hash >> 32);
    }
}
