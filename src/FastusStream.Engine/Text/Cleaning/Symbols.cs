using System.Globalization;
using System.Text;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Recognises characters that say nothing: emoji, flags, arrows and bullets, and those with no width.</summary>
internal static class Symbols
{
    public static Decoration? Read(string text, int at)
    {
        // A keycap is a digit with two marks after it. At the start of a line it numbers an item.
        if (text.AsSpan(at + 1).StartsWith("\uFE0F\u20E3") && text.StartsLine(at))
            return new Decoration(at + 3, Gap.Space);
        if (char.IsAscii(text[at]) || !Rune.TryGetRuneAt(text, at, out var rune))
            return null;
        var end = at + rune.Utf16SequenceLength;
        if (IsInvisible(rune))
            return new Decoration(end, Gap.None);
        return IsPicture(rune) ? new Decoration(end, Gap.Space) : null;
    }

    public static bool IsInvisible(char c) => !char.IsSurrogate(c) && IsInvisible(new Rune(c));

    // Variation selectors, the grapheme joiner and the keycap count as marks in Unicode, and the Hangul filler as a letter.
    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format || rune.Value is (>= 0xFE00 and <= 0xFE0F) or 0x034F or 0x20E3 or 0x3164;

    private static bool IsPicture(Rune rune) => rune.Value switch
    {
        '°' or '©' or '№' or '℃' or '℉' or '\uFFFD' => false,
        '•' or '‼' or '⁉' or 'ℹ' or '〰' or '〽' or '⤴' or '⤵' => true,

        // Arrows, geometric shapes, and the blocks that new emoji are added to.
        (>= 0x2190 and <= 0x21FF) or (>= 0x25A0 and <= 0x25FF) or (>= 0x1F000 and <= 0x1FAFF) => true,
        _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.OtherSymbol,
    };
}
