using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace FastusStream.Formats.Input;

/// <summary>
/// Reads Windows-1252, which is what Excel and Notepad save unasked and what "ISO-8859-1" means on the web.
/// A line that is valid UTF-8 is left alone, since editors save files again and keep the old declaration.
/// </summary>
internal sealed class WesternText(bool isDeclared, ReadContext context)
{
    /// <summary>Western words have no more accented letters in a row. Greek, Cyrillic and Chinese ones do.</summary>
    private const int LongestRun = 3;

    private static readonly Lazy<Encoding> Windows1252 = new(() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!);

    // Rare signs in Windows-1252, and common letters in the Mac, DOS and Central European code pages.
    private static readonly SearchValues<byte> Unlikely = SearchValues.Create(
        0x81, 0x82, 0x83, 0x86, 0x87, 0x88, 0x89, 0x8A, 0x8B, 0x8D, 0x8E, 0x8F, 0x90, 0x98, 0x9A, 0x9B, 0x9D, 0x9E, 0x9F, 0xA2, 0xA4, 0xA6, 0xA8, 0xAF, 0xB3, 0xB8, 0xB9);

    private bool isUtf8;
    private bool hasWarned;

    public static bool Covers(Encoding encoding) => encoding.CodePage is 1252 or 28591 or 20127;

    /// <summary>The line in UTF-8, or null if it is to stay as it is. The first line beyond ASCII decides for the file.</summary>
    public byte[]? Convert(ReadOnlySpan<byte> line, long number)
    {
        if (isUtf8 || (!isDeclared && context.Settings.Warn is null) || Ascii.IsValid(line))
            return null;
        if (Utf8.IsValid(line))
        {
            isUtf8 = !isDeclared && !hasWarned;
            return null;
        }

        if (!isDeclared && !LooksWestern(line))
            return null;
        if (!isDeclared && !hasWarned)
            context.Settings.Warn!(context.At(number), "not UTF-8, so read as Windows-1252. If its letters come out wrong, name the encoding with --encoding");
        hasWarned = true;
        return Encoding.UTF8.GetBytes(Windows1252.Value.GetString(line));
    }

    private static bool LooksWestern(ReadOnlySpan<byte> line)
    {
        for (int at = 0, run = 0; at < line.Length; at++)
        {
            run = line[at] >= 0xC0 ? run + 1 : 0;

            // UTF-8's own accents and quotes beside a stray byte mean damage, not another encoding.
            if (run > LongestRun || line[at..] is [0xC3, >= 0xA1 and <= 0xBA and not 0xAB, ..] or [0xE2, 0x80, ..])
                return false;
        }

        return !line.ContainsAny(Unlikely);
    }
}
