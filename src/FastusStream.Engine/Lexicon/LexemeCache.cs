using System.Runtime.CompilerServices;

namespace FastusStream.Engine.Lexicon;

/// <summary>
/// Finds a key's lexeme in one look-up, and analyses it on first sight. Readers take no lock. A full table is
/// replaced by an empty one, and its words are analysed again to the same result.
/// </summary>
internal sealed class LexemeCache(Analyser analyser)
{
    // A cell of the index has an entry's number, from 1, in its low bits, and bits of the hash above them.
    private const int NumberMask = 2 * Limits.CachedLexemes - 1;

    // They differ from run to run, so that no text can be written to make its words collide.
    private readonly ulong _lowFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly ulong _highFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly Lock _adding = new();
    private readonly Lexeme?[] _marks = new Lexeme?[128];
    private Table _table = new();

    public Lexeme this[ReadOnlySpan<char> key]
    {
        get
        {
            var code = WordCode.Of(key);
            return Find(code) is { } known && (code.IsExact || key.SequenceEqual(known.Key)) ? known : Add(analyser.Analyse(key.ToString()), code);
        }
    }

    public Lexeme this[char mark] => mark < _marks.Length ? _marks[mark] ??= this[[mark]] : this[[mark]];

    /// <summary>The code must be exact.</summary>
    public Lexeme this[WordCode code]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Find(code) ?? Add(analyser.Analyse(code.Spell()), code);
    }

    /// <summary>Asks for the memory that a look-up reads first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(WordCode code) => Prefetch.At(ref _table.Index[Hash(code) & NumberMask]);

    /// <summary>Asks for the memory that it is likely to read next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExpectEntry(WordCode code)
    {
        var table = _table;
        Prefetch.At(ref table.Entries[table.Index[Hash(code) & NumberMask] & NumberMask], sizeof(ulong));
    }

    /// <summary>Null if no word of this code has been seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lexeme? Find(WordCode code)
    {
        var (table, hash) = (_table, Hash(code));
        for (var at = hash; Volatile.Read(ref table.Index[at & NumberMask]) is not 0 and var cell; at++)
        {
            if (((cell ^ hash) & ~NumberMask) != 0)
                continue;
            ref readonly var entry = ref table.Entries[cell & NumberMask];
            if (((entry.Code.Low ^ code.Low) | (entry.Code.High ^ code.High)) == 0)
                return entry.Lexeme;
        }
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Hash(WordCode code)
    {
        var sum = code.Low * _lowFactor + code.High * _highFactor;
        return (int)((sum ^ (sum >> 32)) * _lowFactor >> 32);
    }

    private Lexeme Add(Lexeme lexeme, WordCode code)
    {
        lock (_adding)
        {
            if (Find(code) is not null)
                return lexeme;
            if (_table.Count == Limits.CachedLexemes)
                Volatile.Write(ref _table, new Table());
            var (table, hash) = (_table, Hash(code));
            var at = hash;
            while (table.Index[at & NumberMask] != 0)
                at++;
            table.Entries[++table.Count] = new Known(code, lexeme);
            Volatile.Write(ref table.Index[at & NumberMask], (hash & ~NumberMask) | table.Count);
        }
        return lexeme;
    }

    private readonly record struct Known(WordCode Code, Lexeme Lexeme);

    /// <summary>The entries stand in the order in which the words were first seen, so the common ones share a few pages of memory.</summary>
    private sealed class Table
    {
        /// <summary>Open addressing, never more than half full.</summary>
        public int[] Index { get; } = new int[NumberMask + 1];

        public Known[] Entries { get; } = new Known[Limits.CachedLexemes + 1];

        public int Count { get; set; }
    }
}
