using System.Buffers;
using System.Net;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>
/// Gives characters their usual form: HTML's character references, the quotation marks and dashes of Windows-1252 that were read
/// as Latin-1, and the bold, italic and wide letters that stand in for markup on social media.
/// </summary>
internal static class EncodedCharacters
{
    private const int LongestReference = 10;
    private const string Misread = "\u0085\u0091\u0092\u0093\u0094\u0096\u0097";
    private const string Meant = "…‘’“”–—";
    private const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string Digits = "0123456789";

    // A wide character lies this far from its ASCII form. All the mathematical alphabets have one high surrogate.
    private const int WideOffset = 0xFEE0;
    private const char Mathematical = '\uD835';

    private static readonly SearchValues<char> Starts =
        SearchValues.Create(['&', Mathematical, .. Misread, .. (Letters + Digits).Select(c => (char)(c + WideOffset))]);

    public static void Decode(TextEditor editor)
    {
        var text = editor.Text;
        for (var at = text.Next(Starts, 0); at >= 0; at = text.Next(Starts, at + 1))
        {
            var c = text[at];
            if (c == '&')
                DecodeReference(editor, at);
            else if (c == Mathematical)
                DecodeMathematical(editor, at);
            else
                editor.Replace(at, at + 1, (c > WideOffset ? (char)(c - WideOffset) : Meant[Misread.IndexOf(c)]).ToString());
        }
    }

    private static void DecodeReference(TextEditor editor, int at)
    {
        var end = editor.Text.Find(";", at, LongestReference) + 1;
        var decoded = end > 0 ? WebUtility.HtmlDecode(editor.Text[at..end]) : "";
        if (decoded.Length == 1 || (decoded.Length == 2 && char.IsSurrogate(decoded[0])))
            editor.Replace(at, end, decoded);
    }

    /// <summary>Each style is the whole alphabet, or the ten digits, in order.</summary>
    private static void DecodeMathematical(TextEditor editor, int at)
    {
        var low = editor.Text.At(at + 1);
        if (low is >= '\uDC00' and <= '\uDEA3')
            editor.Replace(at, at + 2, Letters[(low - '\uDC00') % Letters.Length].ToString());
        else if (low is >= '\uDFCE' and <= '\uDFFF')
            editor.Replace(at, at + 2, Digits[(low - '\uDFCE') % Digits.Length].ToString());
    }
}
