namespace FastusStream.Engine.Lexicon;

/// <summary>
/// Finds a key's lexeme in one look-up, and analyses it on first sight. The table has a fixed size and takes
/// no lock: a word that is overwritten, or lost in a race, is analysed again to the same result.
/// </summary>
internal sealed class LexemeCache(Analyser analyser)
{
    private const int Probes = 4;

    private readonly Lexeme?[] _slots = new Lexeme?[Limits.CachedLexemes];

    public Lexeme this[ReadOnlySpan<char> key]
    {
        get
        {
            var code = default(WordCode);
            foreach (var c in key)
                code = code.Extend(c);
            return Find(key, code);
        }
    }

    public Lexeme Find(ReadOnlySpan<char> key, WordCode code)
    {
        var (slots, slot) = (_slots, code.Hash);
        for (var probe = 1; ; probe++, slot++)
        {
            ref var lexeme = ref slots[slot & (Limits.CachedLexemes - 1)];
            if (lexeme is { } known && known.Code.Bits == code.Bits && (code.IsExact || key.SequenceEqual(known.Key)))
                return known;
            if (lexeme is null || probe == Probes)
                return lexeme = analyser.Analyse(key.ToString(), code);
        }
    }
}
