using FastusStream.Engine.Records;
using FastusStream.Formats.Json;

namespace FastusStream.Formats.Input;

/// <summary>Reads articles in any format, which it tells by content.</summary>
internal static class ArticleReader
{
    /// <summary>Streams a file's records. A bad one is an <see cref="InputRecord.Error"/>, and the rest follow.</summary>
    public static IEnumerable<InputRecord> Read(Stream stream, string file, ReadSettings? settings = null) =>
        Read(stream, new ReadContext(file, settings ?? ReadSettings.Default));

    public static IEnumerable<InputRecord> Read(Stream stream, ReadContext context) => InputRecord.Guarded(context.File, Records(stream, context));

    /// <summary>Reads a Kafka record's value, which holds one article. The key stands in for a missing id.</summary>
    /// <exception cref="InvalidDataException">The value is not one article.</exception>
    public static Article ReadValue(byte[] value, string? key, ReadSettings? settings = null)
    {
        var context = new ReadContext("value", settings ?? ReadSettings.Default) { Key = key, SizeLimit = InputLimits.RecordBytes };
        var isJson = value is [(byte)'{', not 0, ..] && context.Settings.Encoding is null;
        var records = isJson ? JsonRecord.Read(value, context.At(1), context) : [.. Read(new MemoryStream(value), context).Take(2)];
        return records switch
        {
            [] => throw new InvalidDataException("the value is empty"),
            [{ Error: { } error }, ..] => throw new InvalidDataException(error),
            [{ Article: { } article }] => article,
            [_, { Error: { } error }] => throw new InvalidDataException(error),
            _ => throw new InvalidDataException("the value holds more than one article: send a record for each"),
        };
    }

    private static IEnumerable<InputRecord> Records(Stream stream, ReadContext context)
    {
        var lines = Utf8Input.Open(Packing.Unpack(stream, context.SizeLimit), context);
        lines.Keep();
        var format = FormatDetector.Detect(lines, context);
        if (context.MustBeFeed && !FormatDetector.SuitsFeeds(format))
            throw new InvalidDataException("this is a web page or text, not a feed");
        if (lines.Number == 0)
            context.Settings.Warn?.Invoke(context.At(0), "the input is empty");
        lines.Rewind();
        foreach (var record in format(lines, context))
            yield return record;
    }
}
