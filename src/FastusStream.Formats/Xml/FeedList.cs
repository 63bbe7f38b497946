using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>A list of feeds: OPML as feed readers export it, or an address on each line.</summary>
internal static class FeedList
{
    /// <exception cref="InvalidDataException">The file is not text.</exception>
    public static List<(Place Place, string Address)> Read(Stream stream, string file)
    {
        var context = new ReadContext(file, ReadSettings.Default with { Warn = (_, _) => { } });
        var lines = Utf8Input.Open(stream, context);
        List<(Place, string)> plain = [];
        lines.Keep();
        while (lines.MoveNextPiece())
        {
            if (lines.Line.TrimStart(" \t"u8) is [(byte)'<', ..])
            {
                lines.Rewind();
                return [.. from tag in new MarkupTokenizer(lines).Read()
                           from attribute in tag.Attributes ?? []
                           where attribute.Name == "xmlurl" && attribute.Value.Length > 0
                           select (context.At(tag.Line), attribute.Value.Trim())];
            }

            if (Utf8Input.Decode(lines.Line).Trim() is [not '#', ..] address)
                plain.Add((context.At(lines.Number), address));
        }

        return plain;
    }
}
