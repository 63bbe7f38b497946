using System.Globalization;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Reads a pack's lexicons and gazetteers: tab-separated files with no quoting, where <c>#</c> starts a comment line.</summary>
internal sealed class TableReader(Scope scope, Vocabulary vocabulary, Dictionary<string, Category> categories)
{
    private static readonly string[] LexiconColumns = ["lemma", "category", "count", "features", "irregular forms"];
    private static readonly string[] GazetteerColumns = ["name", "aliases", "kind", "country", "region", "latitude", "longitude", "population"];
    private static readonly Dictionary<string, BuiltIn> Kinds = Enum.GetValues<BuiltIn>().Where(kind => kind >= BuiltIn.Country).ToDictionary(kind => kind.ToString());

    private readonly Dictionary<string, FeatureEdit> _edits = [];

    public void ReadLexicon(Statement statement, List<Entry> entries) => ReadRows(statement, LexiconColumns, least: 2, row =>
    {
        var category = categories.GetValueOrDefault(row[1]) ?? throw row.At(1).Unknown("category", row[1], categories.Keys);
        if (!_edits.TryGetValue(row[3], out var edit))
        {
            var features = row[3].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => vocabulary.Feature(new Atom(AtomKind.Name, name, row.At(3))));
            _edits[row[3]] = edit = new FeatureEdit(vocabulary.Table.Sets, vocabulary.Table.WithAncestors(features), vocabulary.Table.Sets.Empty);
        }
        entries.Add(new Entry(Key(row[0]), category, edit) { IsDerived = true, NeedsHyphen = row[0].Contains('-'), Count = (int)row.Number(2, 0), Irregular = row[4].Length == 0 ? [] : Irregular(row, category) });
    });

    public void ReadGazetteer(Statement statement) => ReadRows(statement, GazetteerColumns, least: 4, row =>
    {
        var kind = Kinds.TryGetValue(row[2], out var known) ? known : throw row.At(2).Unknown("kind of place", row[2], Kinds.Keys);
        var place = new Place(row[0], kind, row[3], row[4].Length > 0 ? row[4] : null, row.Number(5, double.NaN), row.Number(6, double.NaN), (long)row.Number(7, 0));
        Add(row[0], place);
        foreach (var alias in row[1].Split('|', StringSplitOptions.RemoveEmptyEntries))
            Add(alias, place);
    });

    private void Add(string name, Place place)
    {
        var key = Key(name);
        vocabulary.Gazetteer.Add(key, place);
        vocabulary.Words.Terms.Add(key);
    }

    private string Key(string text) => Spelling.Key(text, vocabulary.Analyser.Clitics);

    private (Inflection, string)[] Irregular(Row row, Category category) => [.. row[4].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
        pair.Split('=') is [var name, { Length: > 0 } form]
            ? (category.Inflections.Find(inflection => inflection.Name == name) ?? throw row.At(4).Unknown("inflection", name, category.Inflections.Select(known => known.Name)), Key(form))
            : throw row.At(4).Error($"Expected an irregular form such as Past=took, but found '{pair}'."))];

    private void ReadRows(Statement statement, string[] columns, int least, Action<Row> read)
    {
        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        var line = statement.Whole;
        var path = line.Quoted("a file's name");
        line.ExpectEnd();
        var text = files.Texts.GetValueOrDefault(path.Text)
            ?? throw path.Position.Unknown("file", path.Text, files.Texts.Keys.Where(name => name.EndsWith(".tsv", StringComparison.Ordinal)), "Name a .tsv file in this pack's folder.");

        var position = new Position(files.Show(path.Text), 0, 1);
        foreach (var cells in text.AsSpan().EnumerateLines())
        {
            position = position with { Line = position.Line + 1 };
            if (cells.IsWhiteSpace() || cells[0] == '#')
                continue;
            var row = new Row(cells.ToString().Split('\t'), position);
            if (row.Cells.Length < least || row.Cells.Length > columns.Length || row[0].Length == 0)
                throw position.Error($"Expected {string.Join(", ", columns)}, with a tab between them, but found {row.Cells.Length} column(s).");
            read(row);
        }
    }

    private readonly record struct Row(string[] Cells, Position Start)
    {
        public string this[int column] => column < Cells.Length ? Cells[column] : "";

        public Position At(int column) => Start with { Column = Cells.Take(column).Sum(cell => cell.Length + 1) + 1 };

        public double Number(int column, double ifEmpty) => this[column].Length == 0 ? ifEmpty
            : double.TryParse(this[column], NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value) ? value
            : throw At(column).Error($"Expected a number, but found '{this[column]}'.");
    }
}
