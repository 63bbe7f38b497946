using System.Text;
using System.Text.RegularExpressions;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Muc;

/// <summary>The message files of MUC-3 and MUC-4: each message follows a line with its id, and keeps its dateline.</summary>
internal static partial class MucReader
{
    private const int LongestHeader = 80;

    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        var text = new RecordBuffer();
        string? id = null;
        var place = context.At(0);
        while (lines.MoveNext())
        {
            if (Header(lines.Line) is { } header)
            {
                if (id is not null)
                    yield return Message();
                (id, place) = (header, context.At(lines.Number));
                text.Clear();
            }
            else if (id is not null)
                text.AppendLine(lines);
            else if (!lines.IsBlank)
                yield return InputRecord.Bad(context.At(lines.Number), "this line stands before the first message's id, and belongs to no message");
        }

        if (id is not null)
            yield return Message();

        InputRecord Message() => InputRecord.Parse(place, () => new Article(id, Utf8Input.Decode(text.Bytes).Trim()));
    }

    /// <summary>The id on a line such as <c>DEV-MUC3-0001 (NOSC)</c>, or null for any other line.</summary>
    public static string? Header(ReadOnlySpan<byte> line) =>
        line.Length <= LongestHeader && line.IndexOf("-MUC"u8) > 0 && HeaderLine().Match(Encoding.UTF8.GetString(line)) is { Success: true } match
            ? match.Groups[1].Value
            : null;

    [GeneratedRegex(@"^\s*([A-Z][A-Z0-9]*-MUC[0-9]-[0-9]+)\s*(\([^()]*\)\s*)?$")]
    private static partial Regex HeaderLine();
}
