using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FastusStream.Engine.Records;
using FastusStream.Formats.Output;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Csv;

/// <summary>A row for each template, for a spreadsheet.</summary>
internal sealed partial class CsvWriter(Stream output, CsvColumns columns) : IRecordWriter<Result>
{
    private const string BetweenFills = " | ";

    /// <summary>Excel's cell holds 32,767 characters.</summary>
    private const int LongestCell = 32_000;

    private bool hasHeader;

    public void Write(Result result)
    {
        WriteHeader();
        foreach (var template in result.Templates)
            WriteRow(columns.Cells(result.Article, template).Select(Cell));
    }

    public void Finish() => WriteHeader();

    /// <summary>Excel needs the byte-order mark to read UTF-8.</summary>
    private void WriteHeader()
    {
        if (hasHeader)
            return;
        hasHeader = true;
        output.Write("\uFEFF"u8);
        WriteRow(columns.Names.Select(column => Cell([column])));
    }

    private void WriteRow(IEnumerable<string> cells) => output.Write(Encoding.UTF8.GetBytes($"{string.Join(',', cells)}\r\n"));

    private static string Cell(object?[] values)
    {
        if (values is [double number])
            return number.ToString(CultureInfo.InvariantCulture);
        var text = string.Join(BetweenFills, values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
        text = SafeText.Shorten(string.Join(' ', SafeText.Line(text).Split(' ', StringSplitOptions.RemoveEmptyEntries)), LongestCell);
        text = FormulaStart().Replace(text, "$1'$2");
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>Where the decimal mark is a comma, Excel splits at semicolons and ignores the quotes, so a cell may start after one.</summary>
    [GeneratedRegex("""(^|;)([\s"]*[-+=@－＋＝＠])""")]
    private static partial Regex FormulaStart();
}
