using FastusStream.Formats.Input;

namespace FastusStream.Formats.Json;

/// <summary>An article on each line that is not blank.</summary>
internal static class JsonLinesReader
{
    public static IEnumerable<InputRecord> Read(LineReader lines, string file, string? key)
    {
        while (lines.MoveNext())
        {
            var place = new Place(file, lines.Number);
            if (lines.Size > InputLimits.RecordBytes)
                yield return InputRecord.Bad(place, InputLimits.TooLarge(lines.Size));
            else if (!lines.IsBlank)
                yield return InputRecord.Parse(place, () => ArticleJson.Parse(lines.Line, key));
        }
    }
}
