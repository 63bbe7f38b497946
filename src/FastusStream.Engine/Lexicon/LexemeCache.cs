namespace FastusStream.Engine.Lexicon;

/// <summary>
/// Finds a key's lexeme in one look-up, and analyses it on first sight. The table has a fixed size and takes
/// no lock: a word that is overwritten, or lost in a race, is analysed again to the same result.
/// </summary>
internal sealed class LexemeCache(Analyser analyser)
{
    public const int EmptyHash = -2128831035;
    private const int Probes = 4;

    private readonly Lexeme?[] _slots = new Lexeme?[Limits.CachedLexemes];

    public Lexeme this[ReadOnlySpan<char> key]
    {
        get
        {
            var hash = EmptyHash;
            foreach (var c in key)
                hash = Extend(hash, c);
            return Find(key, hash);
        }
    }

    /// <summary>One step of FNV-1a, so that the tokeniser can hash a word as it reads it.</summary>
    public static int Extend(int hash, char c) => (hash ^ c) * 16777619;

    public Lexeme Find(ReadOnlySpan<char> key, int hash)
    {
        var slots = _slots;
        var slot = hash ^ (hash >>> 15);
        for (var probe = 1; ; probe++, slot++)
        {
            ref var lexeme = ref slots[slot & (Limits.CachedLexemes - 1)];
            if (lexeme is { } known && known.Hash == hash && key.SequenceEqual(known.Key))
                return known;
            if (lexeme is null || probe == Probes)
                return lexeme = analyser.Analyse(key.ToString(), hash);
        }
    }
}
