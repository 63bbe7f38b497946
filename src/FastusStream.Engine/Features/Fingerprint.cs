using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Features;

/// <summary>
/// Reduces a set to 64 bits that stand for which of some features it has. That any two of 100,000 different sets share a
/// fingerprint has a chance under one in a billion, so it is trusted without comparing them.
/// </summary>
internal sealed class Fingerprint
{
    // One for each word of a set, the near ones at least. There is an even number of them, for they are multiplied in pairs.
    private readonly Part[] _parts;

    public Fingerprint(IEnumerable<int> features)
    {
        var (bits, random) = (default(FeatureBits), new Random(1));
        foreach (var feature in features)
            bits.Add(feature);
        _parts = new Part[bits.Words + bits.Words % 2];
        for (var word = 0; word < _parts.Length; word++)
            _parts[word] = new Part(bits[word], (ulong)random.NextInt64() * 2 + 1);
    }

    public ulong Of(FeatureSet set)
    {
        ref readonly var bits = ref set.Bits;
        var parts = new ReadOnlySpan<Part>(_parts, 0, FeatureBits.NearWords);

        // Written out, so that each word's place is a constant.
        var print = Mix(bits, parts, 0) + Mix(bits, parts, 2) + Mix(bits, parts, 4) + Mix(bits, parts, 6)
            + Mix(bits, parts, 8) + Mix(bits, parts, 10) + Mix(bits, parts, 12) + Mix(bits, parts, 14);
        for (var word = FeatureBits.NearWords; word < _parts.Length; word += 2)
            print += Mix(bits, _parts, word);
        return print;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(in FeatureBits bits, ReadOnlySpan<Part> parts, int word) =>
        Math.BigMul((bits[word] & parts[word].Mask) ^ parts[word].Salt, (bits[word + 1] & parts[word + 1].Mask) ^ parts[word + 1].Salt, out var low) ^ low;

    private readonly record struct Part(ulong Mask, ulong Salt);
}
