using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Reduces a set to 64 bits that stand for which of some features it has. That any two of 100,000 different sets share a
/// fingerprint has a chance under one in a billion, so it is trusted without comparing them.
/// </summary>
internal sealed class Fingerprint
{
    // An even number of them, for they are multiplied in pairs.
    private readonly Part[] _parts;

    public Fingerprint(IEnumerable<int> features)
    {
        var (bits, parts, random) = (default(FeatureBits), new List<Part>(), new Random(1));
        foreach (var feature in features)
            bits.Add(feature);
        for (var word = 0; word < bits.Words || parts.Count % 2 == 1; word++)
        {
            if (bits[word] != 0 || word >= bits.Words)
                parts.Add(new Part(bits[word] == 0 ? 0 : word, bits[word], (ulong)random.NextInt64() * 2 + 1));
        }
        _parts = [.. parts];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(FeatureSet set)
    {
        var (print, parts) = (0UL, _parts);
        for (var i = 1; i < parts.Length; i += 2)
        {
            var high = Math.BigMul(parts[i - 1].Of(set), parts[i].Of(set), out var low);
            print += high ^ low;
        }
        return print;
    }

    private readonly record struct Part(int Word, ulong Mask, ulong Salt)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Of(FeatureSet set) => (set.Bits[Word] & Mask) ^ Salt;
    }
}
