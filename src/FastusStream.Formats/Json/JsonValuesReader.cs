using FastusStream.Formats.Input;

namespace FastusStream.Formats.Json;

/// <summary>
/// Articles as JSON objects that may span lines, one after another or in an array. It only finds where
/// each object ends, so a mistake inside one does not spoil the next.
/// </summary>
internal static class JsonValuesReader
{
    public static IEnumerable<InputRecord> Read(LineReader lines, string file, string? key)
    {
        var json = new RecordBuffer();
        var start = new Place(file);
        var depth = 0;
        while (lines.MoveNext())
        {
            var here = new Place(file, lines.Number);
            if (lines.Size > InputLimits.RecordBytes)
            {
                yield return InputRecord.Bad(here, InputLimits.TooLarge(lines.Size));
                continue;
            }

            for (var at = 0; at < lines.Line.Length;)
            {
                if (depth == 0)
                {
                    var gap = lines.Line[at..].IndexOfAnyExcept(" \t[],"u8);
                    if (gap < 0)
                        break;
                    at += gap;
                    if (lines.Line[at] != '{')
                    {
                        yield return InputRecord.Bad(here, "an article must be a JSON object");
                        at = lines.Line[at..].IndexOf((byte)'{') is >= 0 and var brace ? at + brace : lines.Line.Length;
                        continue;
                    }

                    start = here;
                    json.Clear();
                }

                var length = ScanObject(lines.Line[at..], ref depth);
                json.Append(lines.Line.Slice(at, length));
                at += length;
                if (depth == 0)
                    yield return InputRecord.Parse(start, () => ArticleJson.Parse(json.Bytes, key));
            }

            json.Append("\n"u8);
        }

        if (depth > 0)
            yield return InputRecord.Bad(start, "not valid JSON: the object that starts here is never closed");
    }

    /// <summary>How much of the line belongs to the open object. No JSON string goes on past its line.</summary>
    private static int ScanObject(ReadOnlySpan<byte> line, ref int depth)
    {
        var inString = false;
        for (var at = 0; at < line.Length; at++)
        {
            switch (line[at])
            {
                case (byte)'\\' when inString:
                    at++;
                    break;
                case (byte)'"':
                    inString = !inString;
                    break;
                case (byte)'{' when !inString:
                    depth++;
                    break;
                case (byte)'}' when !inString && --depth == 0:
                    return at + 1;
            }
        }

        return line.Length;
    }
}
