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

/// <summary>Tells, a word at a time, whether a term of several words may be under way. Accents are ignored.</summary>
internal sealed class TermIndex
{
    private readonly Dictionary<string, TermPart> _parts = [];
    private readonly Dictionary<string, TermPart>.AlternateLookup<ReadOnlySpan<char>> _bySpan;

    public TermIndex() => _bySpan = _parts.GetAlternateLookup<ReadOnlySpan<char>>();

    public TermPart this[ReadOnlySpan<char> plainKey] => _bySpan.TryGetValue(plainKey, out var part) ? part : TermPart.None;

    /// <summary>Does nothing for a single word.</summary>
    public void Add(string key)
    {
        if (!key.Contains(' '))
            return;
        var plain = Spelling.WithoutAccents(key).AsSpan();
        foreach (var word in plain.Split(' '))
        {
            if (word.Start.Value > 0)
                Mark(plain[word], TermPart.Continuation);
            Mark(plain[..word.End], word.End.Value == plain.Length ? TermPart.Whole : TermPart.Beginning);
        }
    }

    private void Mark(ReadOnlySpan<char> key, TermPart part) => _bySpan[key] = this[key] | part;
}
