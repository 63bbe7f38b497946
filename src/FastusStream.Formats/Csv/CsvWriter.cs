using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;
using FastusStream.Formats.Output;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Csv;

/// <summary>
/// A row for each template, for a spreadsheet. Each slot that occurs has a column, and so has each of its
/// fields. The header is therefore known only at the end, and the rows wait in a temporary file.
/// </summary>
internal sealed partial class CsvWriter(Stream output) : IRecordWriter<Result>
{
    private const string BetweenFills = " | ";

    /// <summary>Excel's cell holds 32,767 characters.</summary>
    private const int LongestCell = 32_000;

    private readonly List<string> columns = ["articleId", "title", "published", "source", "url", "pack", "type", "confidence", "templateId"];
    private readonly Lazy<FileStream> waiting = new(() => new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose));

    public void Write(Result result)
    {
        foreach (var template in result.Templates)
        {
            var article = result.Article;
            object?[] fixedCells =
                [article.Id, article.Title, article.Published is { } time ? Timestamp.Format(time) : null, article.Source, article.Url, template.Pack, template.Type, template.Confidence, template.Id];
            var row = columns.Zip(fixedCells).ToDictionary(cell => cell.First, cell => Cell([cell.Second]));
            var after = fixedCells.Length - 1;
            foreach (var (column, values) in template.Slots.SelectMany(SlotCells))
            {
                if (!columns.Contains(column))
                    columns.Insert(PlaceFor(column, after), column);
                after = Math.Max(after, columns.IndexOf(column));
                row[column] = Cell(values);
            }

            JsonSerializer.Serialize(waiting.Value, row);
            waiting.Value.WriteByte((byte)'\n');
        }
    }

    /// <summary>Excel needs the byte-order mark to read UTF-8.</summary>
    public void Finish()
    {
        output.Write("\uFEFF"u8);
        WriteRow(columns.Select(column => Cell([column])));
        if (!waiting.IsValueCreated)
            return;
        waiting.Value.Position = 0;
        using var rows = new StreamReader(waiting.Value);
        while (rows.ReadLine() is { } line && JsonSerializer.Deserialize<Dictionary<string, string>>(line) is { } row)
            WriteRow(columns.Select(column => row.GetValueOrDefault(column, "")));
    }

    /// <summary>A slot's fills keep their order in each of its columns, so that the second count is the second victim's.</summary>
    private IEnumerable<(string Column, object?[] Values)> SlotCells(Slot slot)
    {
        var name = columns.IndexOf(slot.Name) is >= 0 and var index && index <= columns.IndexOf("templateId") ? $"{slot.Name}.text" : slot.Name;
        return slot.Fills.SelectMany(fill => fill.Fields).Select(field => field.Name).Distinct()
            .Select(field => ($"{slot.Name}.{field}", slot.Fills.Select(fill => fill[field]).ToArray()))
            .Prepend((name, [.. slot.Fills.Select(fill => fill.Text ?? fill["value"] ?? fill["name"])]));
    }

    /// <summary>After the column before it in this row, but never among another slot's columns.</summary>
    private int PlaceFor(string column, int after)
    {
        static string SlotOf(string column) => column.Split('.')[0];
        var index = after + 1;
        while (index < columns.Count && SlotOf(columns[index]) == SlotOf(columns[after]) && SlotOf(column) != SlotOf(columns[after]))
            index++;
        return index;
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
