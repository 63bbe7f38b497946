using System.Text;

namespace FastusStream.Engine.Lexicon;

/// <summary>The letters that writers may spell in a plainer way, as "e" for "é". A word is also looked up in that form.</summary>
internal sealed class LetterFolding
{
    private readonly Dictionary<char, string> _plain = [];

    /// <summary>The letter must be in lower case, and outside ASCII.</summary>
    public void Add(char letter, string plain) => _plain[letter] = plain;

    /// <summary>A language that names no letters has the accents of the Latin alphabet taken off.</summary>
    public string Fold(string key)
    {
        if (_plain.Count == 0 || Ascii.IsValid(key))
            return Spelling.WithoutAccents(key);
        var folded = new StringBuilder(key.Length);
        foreach (var c in key)
        {
            // An accent that is written as a character of its own is always dropped.
            if (!char.IsAscii(c) && _plain.TryGetValue(c, out var plain))
                folded.Append(plain);
            else if (c is < '\u0300' or > '\u036F')
                folded.Append(c);
        }
        return folded.ToString();
    }
}
