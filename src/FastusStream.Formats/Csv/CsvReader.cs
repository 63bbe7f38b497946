using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Csv;

/// <summary>An article in each row under a header. A quote that is left open spoils its own row, not those that it swallowed.</summary>
internal sealed class CsvReader(CsvHeader header, LineReader lines, ReadContext context)
{
    private const int MostRereadings = 4;

    private readonly FieldName?[] columns = [.. header.Names.Select(name => context.Settings.Fields.Find(name))];

    // Lines to read again, the first on top.
    private readonly Stack<Line> returned = new();

    public IEnumerable<InputRecord> Read()
    {
        if (HeaderFlaw() is { } flaw)
        {
            yield return InputRecord.Bad(context.At(header.Line), flaw);
            yield break;
        }

        while (Next() is { } first)
        {
            if (first.Number <= header.Line)
                continue;
            var (cells, error) = ReadRow(first);
            if (error is not null)
                yield return InputRecord.Bad(context.At(first.Number), error);
            else if (!cells.All(string.IsNullOrWhiteSpace) && !cells.Select(cell => cell.Trim()).SequenceEqual(header.Names))
                yield return InputRecord.Parse(context.At(first.Number), () => Build(cells));
        }
    }

    private string? HeaderFlaw()
    {
        if (!CsvHeader.HasProse(columns.OfType<FieldName>().Select(column => column.Field)))
            return $"no column is the text or the title. The header has {SafeText.Shorten(string.Join(", ", header.Names), 200)}: name one, as in --field text=NAME";
        return header.Names.Where((_, index) => columns[index] is not null).GroupBy(name => context.Settings.Fields.Find(name)).FirstOrDefault(same => same.Count() > 1) is { } twins
            ? $"two columns are called \"{twins.First()}\": rename one"
            : null;
    }

    private (List<string> Cells, string? Error) ReadRow(Line first)
    {
        List<Line> taken = [first];
        var row = CsvRow.Of(first.Text, header.Delimiter);
        for (long size = first.Text.Length; row.IsOpen && size <= InputLimits.RecordBytes && Next() is { } next; size += next.Text.Length + 1)
        {
            taken.Add(next);
            row.Add(next.Text);
        }

        if (!row.IsOpen && !row.IsBroken)
            return (row.Cells, taken.Select(line => line.Flaw).FirstOrDefault(flaw => flaw is not null));

        // The bound keeps a file of nothing but open quotes from taking quadratic time.
        var lost = taken.Skip(1).LastOrDefault(line => line.Readings == MostRereadings)?.Number;
        foreach (var line in taken.Skip(1).Where(line => line.Number > (lost ?? 0)).Reverse())
            returned.Push(line with { Readings = line.Readings + 1 });

        // Tab-separated files seldom quote, and news often starts with a quotation.
        if (lost is null && header.Delimiter is '\t' or '\n' && first.Text.Split(header.Delimiter) is var literal && literal.Length == columns.Length)
            return ([.. literal], first.Flaw);
        var reason = row.IsOpen ? "a quoted cell is never closed" : "text follows a closing quote. Inside a quoted cell, write a quote twice";
        return ([], lost is null ? reason : $"{reason}. The lines up to {lost} are skipped with it");
    }

    private Article Build(List<string> cells)
    {
        var lastProse = Array.FindLastIndex(columns, column => column?.Field is ArticleField.Text or ArticleField.Title);
        if (cells.Count <= lastProse || cells.Skip(columns.Length).Any(cell => !string.IsNullOrWhiteSpace(cell)))
            throw new InvalidDataException($"the row has {Plural.Of(cells.Count, "cell")}, and the header has {columns.Length}. Quote a cell that holds the delimiter or a line break");

        var draft = new ArticleDraft();
        foreach (var (column, cell) in columns.Zip(cells))
        {
            if (column is { } name && cell.Trim() is { Length: > 0 } value)
                draft.Offer(name, value);
        }

        return draft.Build(context);
    }

    private Line? Next() =>
        returned.TryPop(out var line) ? line
        : !lines.MoveNext() ? null
        : lines.Size > InputLimits.RecordBytes ? new(lines.Number, "", InputLimits.TooLarge(lines.Size))
        : new(lines.Number, Encoding.UTF8.GetString(lines.Line.TrimEnd((byte)0x1A)), Utf8Input.Flaw(lines.Line, "line"));

    private sealed record Line(long Number, string Text, string? Flaw, int Readings = 0);
}
