using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Csv;

/// <summary>A table's header: its line, its delimiter and its names. Finding one is what tells a table from prose.</summary>
internal sealed record CsvHeader(long Line, char Delimiter, IReadOnlyList<string> Names)
{
    private const string Delimiters = "\t;,|";

    /// <summary>The delimiter of a table with one column.</summary>
    private const char None = '\n';

    public IEnumerable<InputRecord> Read(LineReader lines, ReadContext context) => new CsvReader(this, lines, context).Read();

    /// <summary>The last of the lines, if it names a text or a title and one more field.</summary>
    public static CsvHeader? Recognize(IReadOnlyList<(long Number, string Text)> top, FieldNames names) =>
        Readings(top[^1]).FirstOrDefault(header => header.Fields(names) is { Count: > 1 } fields && HasProse(fields) && (header.IsTerse || fields.Count > 2));

    /// <summary>A header on weaker evidence, once nothing else fits. It may name no text, which reading then reports.</summary>
    public static CsvHeader? Guess(IReadOnlyList<(long Number, string Text)> top, ReadContext context)
    {
        if (top.Count == 0)
            return null;
        var names = context.Settings.Fields;
        var isNamedAsTable = Path.GetExtension(context.File.Replace(".gz", "", StringComparison.OrdinalIgnoreCase)).ToLowerInvariant() is ".csv" or ".tsv";
        var headers = top.SelectMany(Readings).ToList();
        var single = new CsvHeader(top[0].Number, None, [top[0].Text.Trim(' ', '"')]);
        return headers.FirstOrDefault(header => HasProse(header.Fields(names)) && (isNamedAsTable || (header.IsTerse && header.FitsRows(top, 1))))
            ?? (HasProse(single.Fields(names)) && (isNamedAsTable || single.Names[0] == "text") ? single : null)
            ?? headers.FirstOrDefault(header => isNamedAsTable || (header.Line == top[0].Number && header.IsTerse && header.FitsRows(top, 2)))
            ?? (isNamedAsTable ? single : null);
    }

    public static bool HasProse(IEnumerable<ArticleField> fields) => fields.Any(field => field is ArticleField.Text or ArticleField.Title);

    /// <summary>Whether the cells read as names, not as the clauses of a sentence or the numbers of a row.</summary>
    private bool IsTerse => Names.All(name => name.Length == 0 || (name.Count(char.IsWhiteSpace) <= 3 && name.Any(char.IsLetter) && name[^1] is not ('.' or '!')));

    private HashSet<ArticleField> Fields(FieldNames names) => [.. Names.Select(name => names.Find(name)?.Field).OfType<ArticleField>()];

    /// <summary>Whether the next lines are as wide as the header, and like it have no space after a delimiter, as prose would.</summary>
    private bool FitsRows(IReadOnlyList<(long Number, string Text)> top, int least) =>
        !top.First(line => line.Number == Line).Text.Contains($"{Delimiter} ", StringComparison.Ordinal)
        && top.Where(line => line.Number > Line).Take(least).Select(line => CsvRow.Of(line.Text, Delimiter)).Count(row => row.IsOpen || row.Cells.Count == Names.Count) == least;

    private static IEnumerable<CsvHeader> Readings((long Number, string Text) line) =>
        from delimiter in Delimiters
        where line.Text.Contains(delimiter) && !line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        let row = CsvRow.Of(line.Text, delimiter)
        where row is { IsOpen: false, IsBroken: false, Cells.Count: > 1 }
        orderby row.Cells.Count descending
        select new CsvHeader(line.Number, delimiter, [.. row.Cells.Select(cell => cell.Trim())]);
}
