using System.Text;

namespace FastusStream.Formats.Csv;

/// <summary>Splits the lines of one row into cells, as RFC 4180 has it. A quote inside a cell that starts without one is text.</summary>
internal sealed class CsvRow(char delimiter)
{
    private readonly StringBuilder quoted = new();

    public List<string> Cells { get; } = [];

    /// <summary>Whether a quoted cell goes on in the next line.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether text follows a closing quote, so that the cells cannot be trusted.</summary>
    public bool IsBroken { get; private set; }

    public static CsvRow Of(string line, char delimiter)
    {
        var row = new CsvRow(delimiter);
        row.Add(line);
        return row;
    }

    public void Add(ReadOnlySpan<char> line)
    {
        while (true)
        {
            if (!IsOpen && line.TrimStart(' ') is ['"', .. var inside])
            {
                IsOpen = true;
                line = inside;
            }

            var wasQuoted = IsOpen;
            if (IsOpen && !ReadQuoted(ref line))
                return;
            var end = line.IndexOf(delimiter) is >= 0 and var found ? found : line.Length;
            IsBroken |= wasQuoted && !line[..end].IsWhiteSpace();
            Cells.Add(wasQuoted ? quoted.ToString() : line[..end].ToString());
            quoted.Clear();
            if (end == line.Length || IsBroken)
                return;
            line = line[(end + 1)..];
        }
    }

    /// <summary>Reads past the closing quote, if the line has one.</summary>
    private bool ReadQuoted(ref ReadOnlySpan<char> line)
    {
        for (int quote; (quote = line.IndexOf('"')) >= 0;)
        {
            var isDoubled = line[quote..] is [_, '"', ..];
            quoted.Append(line[..(isDoubled ? quote + 1 : quote)]);
            line = line[(isDoubled ? quote + 2 : quote + 1)..];
            if (!isDoubled)
            {
                IsOpen = false;
                return true;
            }
        }

        quoted.Append(line).Append('\n');
        return false;
    }
}
