using System.Buffers;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Json;

/// <summary>
/// Records as JSON objects that may span lines, one after another or in an array. It only finds where
/// each object ends, so a mistake inside one does not spoil the next.
/// </summary>
internal static class JsonValuesReader
{
    private static readonly SearchValues<byte> Between = SearchValues.Create(" \t[],\u001a"u8);

    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        var json = new RecordBuffer();
        var start = context.At(0);
        var scanner = new Scanner();
        var openArrays = 0;
        while (lines.MoveNextPiece())
        {
            var here = context.At(lines.Number);
            for (var at = 0; at < lines.Line.Length;)
            {
                if (scanner.Depth == 0)
                {
                    var gap = lines.Line[at..].IndexOfAnyExcept(Between) is >= 0 and var found ? found : lines.Line.Length - at;
                    openArrays += lines.Line.Slice(at, gap).Count((byte)'[') - lines.Line.Slice(at, gap).Count((byte)']');
                    if ((at += gap) == lines.Line.Length || (lines.EndsLine && lines.Line[at..].StartsWith("//"u8)))
                        break;
                    if (lines.Line[at] != '{')
                    {
                        yield return InputRecord.Bad(here, "this stands outside any { }, and an article must be a JSON object");
                        at = lines.Line[at..].IndexOfAny((byte)'{', (byte)']') is >= 0 and var brace ? at + brace : lines.Line.Length;
                        continue;
                    }

                    start = here;
                    json.Clear();
                }

                var length = scanner.Scan(lines.Line[at..]);
                json.Append(lines.Line.Slice(at, length));
                at += length;
                foreach (var record in scanner.Depth > 0 ? [] : json.Excess is { } excess ? [InputRecord.Bad(start, excess)] : JsonRecord.Read(json.Bytes, start, context))
                    yield return record;
            }

            if (lines.EndsLine)
            {
                json.Append("\n"u8);
                scanner.EndLine();
            }
        }

        if (scanner.Depth > 0)
            yield return InputRecord.Bad(start, "not valid JSON: the object that starts here is never closed");
        else if (openArrays > 0)
            yield return InputRecord.Bad(context.At(lines.Number), "not valid JSON: the array is never closed, so the file may be cut short");
    }

    private sealed class Scanner
    {
        private bool inString, isEscaped;

        public int Depth { get; private set; }

        /// <summary>No JSON string goes on past its line.</summary>
        public void EndLine() => (inString, isEscaped) = (false, false);

        /// <summary>How much of the piece belongs to the open object.</summary>
        public int Scan(ReadOnlySpan<byte> piece)
        {
            for (var at = 0; at < piece.Length; at++)
            {
                if (isEscaped)
                    isEscaped = false;
                else if (piece[at] == '"')
                    inString = !inString;
                else if (inString)
                    isEscaped = piece[at] == '\\';
                else if (piece[at] == '{')
                    Depth++;
                else if (piece[at] == '}' && --Depth == 0)
                    return at + 1;
            }

            return piece.Length;
        }
    }
}
