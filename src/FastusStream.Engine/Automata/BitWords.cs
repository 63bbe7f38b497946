namespace FastusStream.Engine.Automata;

/// <summary>Sets of rules, as a bit for each in words of 64.</summary>
internal static class BitWords
{
    public static int For(int count) => (count + 63) / 64;

    public static ulong[] Where<T>(T[] all, Func<T, bool> isMember)
    {
        var bits = new ulong[For(all.Length)];
        for (var i = 0; i < all.Length; i++)
            bits[i >> 6] |= isMember(all[i]) ? 1UL << i : 0;
        return bits;
    }
}
