using System.Numerics;

namespace FastusStream.Engine.Features;

/// <summary>Compares bit arrays by content.</summary>
internal sealed class BitsComparer : IEqualityComparer<ulong[]>, IAlternateEqualityComparer<ReadOnlySpan<ulong>, ulong[]>
{
    public static readonly BitsComparer Instance = new();

    public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(ulong[] obj) => (int)(Hash(obj) >> 32);

    public bool Equals(ReadOnlySpan<ulong> alternate, ulong[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(ReadOnlySpan<ulong> alternate) => (int)(Hash(alternate) >> 32);

    public ulong[] Create(ReadOnlySpan<ulong> alternate) => alternate.ToArray();

    public static ulong Hash(ReadOnlySpan<ulong> bits)
    {
        var hash = 0UL;
        foreach (var word in bits)
            hash = (BitOperations.RotateLeft(hash, 29) ^ word) * 0x9E3779B97F4A7C15;
        return hash;
    }
}
