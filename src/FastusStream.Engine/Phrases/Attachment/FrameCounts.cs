namespace FastusStream.Engine.Phrases.Attachment;

/// <summary>How often a head could have taken a phrase, and how often it did.</summary>
internal readonly record struct Tally(int Taken, int Offered);

/// <summary>A head, a preposition and its object, each as a symbol of <see cref="FrameCounts"/>: a word, a sort, or any.</summary>
internal readonly record struct Frame(bool OfVerb, int Head, int Case, int Object)
{
    // One multiplication, where the default combines four hashes. Ranking a site takes a dozen look-ups.
    public override int GetHashCode() => (int)((((ulong)(uint)Head << 41 | (ulong)(uint)Case << 21 | (uint)Object << 1 | (OfVerb ? 1UL : 0)) * 0x9E3779B97F4A7C15) >> 32);
}

/// <summary>The tallies of case frames: what training counts, and what a pack's file holds.</summary>
internal sealed class FrameCounts
{
    public const int Any = 0;

    /// <summary>A word that no frame has.</summary>
    public const int Unseen = -1;

    private readonly Dictionary<string, int> _symbols = new() { ["*"] = Any };
    private readonly List<string> _names = ["*"];

    public Dictionary<Frame, Tally> Tallies { get; } = [];

    public int Find(string name) => _symbols.GetValueOrDefault(name, Unseen);

    public int Add(string name)
    {
        if (_symbols.TryAdd(name, _names.Count))
            _names.Add(name);
        return _symbols[name];
    }

    public string NameOf(int symbol) => _names[symbol];
}
