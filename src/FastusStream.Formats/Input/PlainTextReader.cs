using FastusStream.Engine.Records;

namespace FastusStream.Formats.Input;

/// <summary>A whole input as one article, trimmed, with LF for every line ending. A blank input holds none.</summary>
internal static class PlainTextReader
{
    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        var text = new RecordBuffer();
        var blank = true;
        while (lines.MoveNext())
        {
            text.AppendLine(lines);
            blank &= lines.IsBlank;
        }

        if (!blank)
            yield return InputRecord.Parse(context.At(1), () => ArticleId.Complete(new Article("", Utf8Input.Decode(text.Bytes).Trim()), context.Key));
    }
}
