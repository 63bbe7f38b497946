
namespace FastusStream.Engine.Lexicon;

/// <summary>The part that a key plays in terms of several words.</summary>
[Flags]
internal enum TermPart : byte
{
    None = 0,
    Whole = 1,
    /// <summary>Some term begins with these words.</summary>
    Beginning = 2,
    /// <summary>Some term has this word after its first.</summary>
    Continuation = 4,
}

/// <summary>
/// Tells, a word at a time, whether a term of several words may be under way. Accents are ignored. It holds only 64-bit
/// hashes: two keys that shared one would cost a needless look-up in the word list, and no more.
/// </summary>
internal sealed class TermIndex(LetterFolding folding)
{
    private readonly FlatTable<TermPart> _parts = new();

    // For each first word of a term, the bits of the words that follow it. Most pairs of words are turned away by this.
    private readonly FlatTable<ulong> _followers = new();

    public TermPart this[ulong hash] => _parts[hash];

    public TermPart this[ReadOnlySpan<char> plainKey] => this[Hash(plainKey)];

    public static ulong Hash(ReadOnlySpan<char> plainKey)
    {
        const ulong Basis = 14695981039346656037;
        var (hash, word) = (0UL, Basis);
        foreach (var c in plainKey)
            (hash, word) = c == ' ' ? (Extend(hash, word), Basis) : (hash, (word ^ c) * 1099511628211);
        return Extend(hash, word);
    }

    public static ulong BitOf(ulong word) => 1UL << (int)(word >> 32);

    public ulong Followers(ulong word) => _followers[word];

    /// <summary>The hash of some words and one more.</summary>
    public static ulong Extend(ulong words, ulong word) => ulong.RotateLeft(words * 0x9E3779B97F4A7C15, 23) + word;

    /// <summary>Does nothing for a single word.</summary>
    public void Add(string key)
    {
        if (!key.Contains(' '))
            return;
        var plain = folding.Fold(key).AsSpan();
        var words = 0UL;
        for (var (start, number) = (0, 0); start <= plain.Length; number++)
        {
            var end = plain[start..].IndexOf(' ') is >= 0 and var space ? start + space : plain.Length;
            var word = Hash(plain[start..end]);
            if (number == 1)
                _followers.At(words) |= BitOf(word);
            if (number > 0)
                Mark(word, TermPart.Continuation);
            Mark(words = Extend(words, word), end == plain.Length ? TermPart.Whole : TermPart.Beginning);
            start = end + 1;
        }
    }

    private void Mark(ulong hash, TermPart part) => _parts.At(hash) |= part;
}
