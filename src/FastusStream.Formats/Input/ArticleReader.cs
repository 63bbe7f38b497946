using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;
using FastusStream.Formats.Muc;

namespace FastusStream.Formats.Input;

/// <summary>Reads articles in any format, which it tells by content.</summary>
internal static class ArticleReader
{
    private delegate IEnumerable<InputRecord> Format(LineReader lines, string file, string? key);

    /// <summary>Streams a file's records. A bad one is an <see cref="InputRecord.Error"/>, and the rest follow.</summary>
    public static IEnumerable<InputRecord> Read(Stream stream, string file, Encoding? encoding = null) =>
        Read(new LineReader(Utf8Input.Open(stream, encoding)), file, key: null);

    /// <summary>Reads a Kafka record's value, which holds one article. The key stands in for a missing id.</summary>
    /// <exception cref="InvalidDataException">The value is not one article.</exception>
    public static Article ReadValue(byte[] value, string? key)
    {
        if (value is [(byte)'{', not 0, ..])
            return ArticleJson.Parse(value, key);

        var lines = new LineReader(Utf8Input.Open(new MemoryStream(value), null), value.Length + 1);
        return Read(lines, "value", key).Take(2).ToList() switch
        {
            [] => throw new InvalidDataException("the value is empty"),
            [{ Error: { } error }, ..] => throw new InvalidDataException(error),
            [{ Article: { } article }] => article,
            _ => throw new InvalidDataException("the value holds more than one article: send a record for each"),
        };
    }

    private static IEnumerable<InputRecord> Read(LineReader lines, string file, string? key)
    {
        lines.Keep();
        var format = Detect(lines);
        lines.Rewind();
        return format(lines, file, key);
    }

    private static Format Detect(LineReader lines)
    {
        var (first, bracket) = (true, false);
        for (long seen = 0; seen < InputLimits.DetectionBytes && lines.MoveNext(); seen += lines.Size + 1)
        {
            if (lines.IsBlank)
                continue;
            var line = lines.Line.Trim(" \t"u8);
            if (lines.Size > InputLimits.RecordBytes)
                return JsonLinesReader.Read;
            if (MucReader.Header(line) is not null)
                return MucReader.Read;
            if (bracket && line is [(byte)'{' or (byte)']', ..])
                return JsonValuesReader.Read;
            if (first && line is [(byte)'[', .. var rest] && rest.TrimStart(" \t"u8) is [(byte)'{', ..] or [(byte)']'])
                return JsonValuesReader.Read;
            if (first && line is [(byte)'{', ..])
                return line is [.., (byte)'{' or (byte)','] ? JsonValuesReader.Read : JsonLinesReader.Read;
            if (line.StartsWith("{\""u8) && line.EndsWith("}"u8))
                return JsonLinesReader.Read;
            (first, bracket) = (false, first && line is [(byte)'[']);
        }

        return PlainTextReader.Read;
    }
}
