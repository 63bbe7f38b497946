using System.Text;

namespace FastusStream.Engine.Places.Index;

/// <summary>
/// What a <see cref="PlaceIndex"/> is searched by: an FNV-1a hash, with its own start for each kind of key.
/// It is part of the index's format, so it depends on no pack and on no other code that folds letters.
/// </summary>
internal readonly record struct PlaceKey(ulong State)
{
    private const ulong Basis = 14695981039346656037;
    private const ulong Prime = 1099511628211;

    // The plain forms of the letters from U+00C0 to U+021B, and from U+1E00 to U+1EF9. A dash marks one that has none.
    private const string Latin =
        "aaaaaa-ceeeeiiiidnooooo-ouuuuy--aaaaaa-ceeeeiiiidnooooo-ouuuuy-yaaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiii--jjkk"
        + "-llllll--llnnnnnn---oooooo--rrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzz---------------------------------oo-------------u"
        + "u----------------------------aaiioouuuuuuuuuu-aaaa----ggkkoooo--j---gg--nnaa--ooaaaaeeeeiiiioooorrrruuuusstt";

    private const string LatinAdditional =
        "aabbbbbbccddddddddddeeeeeeeeeeffgghhhhhhhhhhiiiikkkkkkllllllllmmmmmmnnnnnnnnoooooooopppprrrrrrrrssssssssssttttttttuuuuuu"
        + "uuuuvvvvwwwwwwwwwwxxxxyyzzzzzzhtwy------aaaaaaaaaaaaaaaaaaaaaaaaeeeeeeeeeeeeeeeeiiiioooooooooooooooooooooooouuuuuuuuuuuu"
        + "uuyyyyyyyy";

    /// <summary>The key of a name, before its first word is appended.</summary>
    public static PlaceKey Name => Start('n');

    /// <summary>The same for a region's abbreviation.</summary>
    public static PlaceKey Abbreviation => Start('a');

    /// <summary>The state with its bits mixed, so that the high ones are evenly spread.</summary>
    public ulong Hash => (State ^ (State >> 32)) * 0x9E3779B97F4A7C15;

    public static PlaceKey OfName(ReadOnlySpan<char> name) => Name.Append(name);

    /// <summary>
    /// A well-known name as a word of the lexicon. Unlike a name's key it keeps the breaks between words, but for
    /// those beside an apostrophe, where each language cuts in its own way.
    /// </summary>
    public static PlaceKey OfWord(string plainKey) => Start('w').AppendExactly(plainKey.Replace(" '", "'").Replace("' ", "'"));

    public static PlaceKey OfCountry(string code) => Start('c').AppendExactly(code);

    public static PlaceKey OfCapital(string countryCode) => Start('k').AppendExactly(countryCode);

    /// <summary>A first-level region by GeoNames' code, such as <c>NG.27</c>.</summary>
    public static PlaceKey OfRegionCode(string code) => Start('r').AppendExactly(code);

    /// <summary>The largest town in an IANA time zone.</summary>
    public static PlaceKey OfTimeZone(string name) => Start('z').AppendExactly(name);

    /// <summary>Whether a name is written in letters that all have a plain form in ASCII.</summary>
    public static bool IsLatin(string name) => name.All(c => !IsSignificant(c) || Ascii.IsValid(Fold(c)));

    /// <summary>Only letters and digits count, without case or accents, so "St. Étienne" and "st-etienne" are one name.</summary>
    public PlaceKey Append(ReadOnlySpan<char> text)
    {
        var state = State;
        foreach (var c in text)
        {
            if (char.IsAsciiLetter(c))
                state = (state ^ (uint)(c | 0x20)) * Prime;
            else if (IsSignificant(c))
                state = (state ^ Fold(c)) * Prime;
        }
        return new PlaceKey(state);
    }

    private static PlaceKey Start(char kind) => new((Basis ^ kind) * Prime);

    // Transliterations write apostrophes as modifier letters.
    private static bool IsSignificant(char c) => char.IsLetterOrDigit(c) && c is not (>= '\u02B0' and <= '\u02FF');

    private static char Fold(char letter)
    {
        var plain = letter switch
        {
            >= '\u00C0' and <= '\u021B' => Latin[letter - '\u00C0'],
            >= '\u1E00' and <= '\u1EF9' => LatinAdditional[letter - '\u1E00'],
            _ => '-',
        };
        return plain == '-' ? char.ToLowerInvariant(letter) : plain;
    }

    private PlaceKey AppendExactly(string text)
    {
        var state = State;
        foreach (var c in text)
            state = (state ^ c) * Prime;
        return new PlaceKey(state);
    }
}
