using System.Buffers;
using System.Net;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>Decodes HTML's character references, and the quotation marks and dashes of Windows-1252 that were read as Latin-1.</summary>
internal static class CharacterReferences
{
    private const int LongestReference = 10;
    private const string Misread = "\u0085\u0091\u0092\u0093\u0094\u0096\u0097";
    private const string Meant = "…‘’“”–—";

    private static readonly SearchValues<char> Starts = SearchValues.Create("&" + Misread);

    public static void Decode(TextEditor editor)
    {
        var text = editor.Text;
        for (var at = text.Next(Starts, 0); at >= 0; at = text.Next(Starts, at + 1))
        {
            if (text[at] != '&')
            {
                editor.Replace(at, at + 1, Meant[Misread.IndexOf(text[at])].ToString());
                continue;
            }
            var end = text.Find(";", at, LongestReference) + 1;
            var decoded = end > 0 ? WebUtility.HtmlDecode(text[at..end]) : "";
            if (decoded.Length == 1 || (decoded.Length == 2 && char.IsSurrogate(decoded[0])))
                editor.Replace(at, end, decoded);
        }
    }
}
