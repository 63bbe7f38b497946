namespace FastusStream.Engine.Rows.Ranking;

/// <summary>
/// The hash by which a feature's weight is found, so that no name is built while an article is read. A feature may have a suffix, such
/// as " => past" or " @ town", which gives it a weight of its own for one answer or in one context.
/// </summary>
internal static class FeatureKey
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private const ulong Base = 0x100000001B3, Base2 = unchecked(Base * Base), Base3 = unchecked(Base2 * Base), Base4 =
        unchecked(Base3 * Base);

    /// <summary>
    /// A polynomial hash, which can go on from the key of a name's start. Four characters at a time are thrice as quick as one.
    /// </summary>
    public static ulong Of(ReadOnlySpan<char> text, ulong start = 1)
    {
        for (; text.Length >= 4; text = text[4..])
            start = start * Base4 + text[0] * Base3 + text[1] * Base2 + text[2] * Base + text[3];
        foreach (var c in text)
            start = start * Base + c;
        return start;
    }

    public static ulong OfSuffix(string? suffix) => suffix is null ? 0 : Of(suffix) * Multiplier;

    /// <summary>Its high bits are well mixed, for use as an index.</summary>
    public static ulong With(ulong key, ulong suffix) => (key + suffix) * Multiplier | 1;

    /// <summary>The key of a name as a file of weights has it.</summary>
    public static ulong OfName(string name)
    {
        var at = Math.Max(name.LastIndexOf(" => ", StringComparison.Ordinal), name.LastIndexOf(" @ ", StringComparison.Ordinal));
        return at < 0 ? With(Of(name), 0) : With(Of(name.AsSpan(0, at)), OfSuffix(name[at..]));
    }
}
