using FastusStream.Formats.Input;

namespace FastusStream.Formats.Json;

/// <summary>A record on each line that is neither blank nor a comment.</summary>
internal static class JsonLinesReader
{
    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        while (lines.MoveNext())
        {
            var place = context.At(lines.Number);
            if (lines.Size > InputLimits.RecordBytes)
                yield return InputRecord.Bad(place, InputLimits.TooLarge(lines.Size));
            else if (!lines.IsBlank && !lines.Line.TrimStart(" \t"u8).StartsWith("//"u8))
            {
                foreach (var record in JsonRecord.Read(lines.Line, place, context))
                    yield return record;
            }
        }
    }
}
