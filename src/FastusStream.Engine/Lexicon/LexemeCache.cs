using System.Runtime.CompilerServices;
using FastusStream.Engine.Tables;

namespace FastusStream.Engine.Lexicon;

/// <summary>
/// Finds a key's lexeme in one look-up, and analyses it on first sight. Readers take no lock. A full table is
/// replaced by an empty one, and its words are analysed again to the same result.
/// </summary>
internal sealed class LexemeCache(Analyser analyser)
{
    private const int FirstSize = 1 << 12;

    // They differ from run to run, so that no text can be written to make its words collide.
    private readonly ulong _lowFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly ulong _highFactor = (ulong)Random.Shared.NextInt64() | 1;
    private readonly Lock _adding = new();

    // Open addressing, never more than half full. A cell's code is written before its lexeme.
    private Cell[] _cells = new Cell[FirstSize];
    private int _count;

    public Lexeme this[ReadOnlySpan<char> key]
    {
        get
        {
            var code = WordCode.Of(key);
            return Find(code) is { } known && (code.IsExact || key.SequenceEqual(known.Key)) ? known : Add(analyser.Analyse(key.ToString()), code);
        }
    }

    /// <summary>Null if no word of this code has been seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lexeme? Find(WordCode code)
    {
        var cells = _cells;
        for (var at = Home(code); ; at++)
        {
            ref var cell = ref cells[at & (cells.Length - 1)];
            if (Volatile.Read(ref cell.Lexeme) is var lexeme && (lexeme is null || ((cell.Code.Low ^ code.Low) | (cell.Code.High ^ code.High)) == 0))
                return lexeme;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(WordCode code) => Scatter.Of(code.Low * _lowFactor + code.High * _highFactor);

    private Lexeme Add(Lexeme lexeme, WordCode code)
    {
        lock (_adding)
        {
            if (_count == Limits.CachedLexemes)
                (_cells, _count) = (new Cell[FirstSize], 0);
            if (2 * _count == _cells.Length)
            {
                var larger = new Cell[4 * _cells.Length];
                foreach (var cell in _cells)
                {
                    if (cell.Lexeme is not null)
                        Put(larger, cell.Code, cell.Lexeme);
                }
                Volatile.Write(ref _cells, larger);
            }
            if (Find(code) is null)
            {
                Put(_cells, code, lexeme);
                _count++;
            }
        }
        return lexeme;
    }

    private void Put(Cell[] cells, WordCode code, Lexeme lexeme)
    {
        var at = Home(code) & (cells.Length - 1);
        while (cells[at].Lexeme is not null)
            at = (at + 1) & (cells.Length - 1);
        cells[at].Code = code;
        Volatile.Write(ref cells[at].Lexeme, lexeme);
    }

    private struct Cell
    {
        public WordCode Code;
        public Lexeme? Lexeme;
    }
}
