using System.Text;

namespace FastusStream.Engine.Lexicon;

/// <summary>Turns words into the keys under which they are listed.</summary>
internal static class Spelling
{
    private const int ShortKey = 64;

    // From U+00E0 on. A dash marks a character with no plain form.
    private const char FirstAccented = '\u00E0';
    private const string Plain =
        "aaaaaa-ceeeeiiiidnooooo-ouuuuy-yaaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiii"
        + "ii--jjkk-llllllllllnnnnnn---oooooo--rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz";

    public static bool IsApostrophe(char c) => c is '\'' or '\u2019';

    public static bool IsHyphen(char c) => c is '-' or '\u2010' or '\u2011';

    /// <summary>Lower case, and one form for each kind of quotation mark and dash.</summary>
    public static char Fold(char c) => c switch
    {
        '\u2018' or '\u2019' or '`' => '\'',
        '\u201C' or '\u201D' or '\u201E' or '\u00AB' or '\u00BB' => '"',
        >= '\u2010' and <= '\u2015' or '\u2212' => '-',
        '\u2026' => '.',
        _ => char.ToLowerInvariant(c),
    };

    /// <summary>The key of a word or term: its tokens' keys with a space between them, as the tokeniser would cut them.</summary>
    public static string Key(ReadOnlySpan<char> text, IReadOnlyList<string> clitics)
    {
        var key = text.Length <= ShortKey ? stackalloc char[ShortKey] : new char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiLetter(text[i]) || text[i] == ' ')
            {
                key[length++] = (char)(text[i] | 0x20);
                continue;
            }
            var afterWord = i > 0 && char.IsLetterOrDigit(text[i - 1]);
            var beforeWord = i + 1 < text.Length && char.IsLetterOrDigit(text[i + 1]);
            if (text[i] != '.' || !afterWord || beforeWord)
                key[length++] = IsHyphen(text[i]) && afterWord && beforeWord ? ' ' : Fold(text[i]);
        }
        var folded = new string(key[..length]);
        return folded.Contains('\'') ? WithCliticsCut(folded, clitics) : folded;
    }

    /// <summary>Whether these letters and an apostrophe are a clitic that leads its word, as in "l'anno".</summary>
    public static bool IsElided(ReadOnlySpan<char> letters, IReadOnlyList<string> clitics)
    {
        for (var i = 0; i < clitics.Count; i++)
        {
            if (clitics[i] is [.., '\''] clitic && letters.SequenceEqual(clitic.AsSpan(..^1)))
                return true;
        }
        return false;
    }

    /// <summary>The length of the clitic that ends a word, or 0.</summary>
    public static int CliticLength(string key, IReadOnlyList<string> clitics)
    {
        for (var i = 0; i < clitics.Count; i++)
        {
            if (clitics[i] is not [.., '\''] and var clitic && key.Length > clitic.Length && key.EndsWith(clitic, StringComparison.Ordinal))
                return clitic.Length;
        }
        return 0;
    }

    /// <summary>A key without its accents, which newswires often drop.</summary>
    public static string WithoutAccents(string key)
    {
        if (Ascii.IsValid(key))
            return key;
        var plain = new StringBuilder(key.Length);
        foreach (var c in key)
        {
            if (c is < '\u0300' or > '\u036F')
                plain.Append((uint)(c - FirstAccented) < Plain.Length && Plain[c - FirstAccented] != '-' ? Plain[c - FirstAccented] : c);
        }
        return plain.ToString();
    }

    private static string WithCliticsCut(string key, IReadOnlyList<string> clitics) => string.Join(' ', key.Split(' ').Select(word =>
        word.IndexOf('\'') is > 0 and var mark && mark < word.Length - 1 && IsElided(word.AsSpan(0, mark), clitics) ? word.Insert(mark + 1, " ")
        : CliticLength(word, clitics) is > 0 and var length ? word.Insert(word.Length - length, " ") : word));
}
