namespace FastusStream.Engine.Phrases.Attachment;

/// <summary>How often a head could have taken a phrase, and how often it did.</summary>
internal readonly record struct Tally(int Taken, int Offered);

/// <summary>A head, a preposition and its object, each as a symbol of <see cref="FrameCounts"/>: a word, a sort, or any.</summary>
internal readonly record struct Frame(bool OfVerb, int Head, int Case, int Object)
{
    private const int SymbolBits = 21;
    private const int SymbolMask = (1 << SymbolBits) - 1;

    /// <summary>No symbol may be <see cref="FrameCounts.Unseen"/>.</summary>
    public ulong Key => (OfVerb ? 1UL << (3 * SymbolBits) : 0) | (ulong)(uint)Head << (2 * SymbolBits) | (ulong)(uint)Case << SymbolBits | (uint)Object;

    public static Frame Of(ulong key) => new(key >> (3 * SymbolBits) != 0, (int)(key >> (2 * SymbolBits)) & SymbolMask, (int)(key >> SymbolBits) & SymbolMask, (int)key & SymbolMask);
}

/// <summary>The tallies of case frames: what training counts, and what a pack's file holds.</summary>
internal sealed class FrameCounts(int capacity)
{
    public const int Any = 0;

    /// <summary>A word that no frame has.</summary>
    public const int Unseen = -1;

    private readonly Dictionary<string, int> _symbols = new() { ["*"] = Any };
    private readonly List<string> _names = ["*"];

    /// <summary>By <see cref="Frame.Key"/>.</summary>
    public FlatTable<Tally> Tallies { get; } = new(capacity);

    public int Find(string name) => _symbols.TryGetValue(name, out var symbol) ? symbol : Unseen;

    public int Add(ReadOnlySpan<char> name)
    {
        if (_symbols.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var symbol))
            return symbol;
        _names.Add(name.ToString());
        return _symbols[_names[^1]] = _names.Count - 1;
    }

    public string NameOf(int symbol) => _names[symbol];
}
