using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Reads a pack's lexicons and gazetteers.</summary>
internal sealed class TableReader(Scope scope, Vocabulary vocabulary, Dictionary<string, Category> categories)
{
    private static readonly string[] LexiconColumns = ["lemma", "category", "count", "features", "irregular forms"];
    private static readonly string[] GazetteerColumns = ["name", "aliases", "kind", "country", "region", "latitude", "longitude", "population"];
    private static readonly string[] Kinds = Enum.GetNames<BuiltIn>()[(int)BuiltIn.Country..];

    private readonly Dictionary<string, FeatureEdit> _edits = [];
    private readonly Dictionary<(string Country, string? Region), PlaceTimeZone?> _timeZones = [];

    // Countries and regions recur in many rows.
    private readonly HashSet<string> _shared = [];

    public void ReadLexicon(Statement statement, List<Entry> entries)
    {
        var (byName, edits) = (categories.GetAlternateLookup<ReadOnlySpan<char>>(), _edits.GetAlternateLookup<ReadOnlySpan<char>>());
        for (var row = Open(statement, LexiconColumns); MoveNext(ref row, LexiconColumns, least: 2);)
        {
            if (!byName.TryGetValue(row[1], out var category))
                throw row.At(1).Unknown("category", row[1].ToString(), categories.Keys);
            if (!edits.TryGetValue(row[3], out var edit))
                edits[row[3]] = edit = Edit(row[3].ToString(), row.At(3));
            entries.Add(new Entry(Key(row[0]), category, edit)
            {
                IsDerived = true,
                NeedsHyphen = row[0].Contains('-'),
                Count = (int)row.Number(2, 0),
                Irregular = row[4].IsEmpty ? [] : Irregular(row[4].ToString(), row.At(4), category),
            });
        }
    }

    public void ReadGazetteer(Statement statement)
    {
        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        if (IndexFiles.IsIndex(statement.Whole.Next.Text))
            ReadIndex(statement.Whole, files);
        else
            ReadPlaces(statement);
    }

    private void ReadIndex(Cursor line, PackFiles files)
    {
        var path = line.Quoted("a file's name");
        line.ExpectEnd();
        if (files.IndexFaults.TryGetValue(path.Text, out var fault))
            throw new PackException(fault);
        var index = files.Indexes.GetValueOrDefault(path.Text)
            ?? throw path.Position.Unknown("file", path.Text, files.Indexes.Keys, "Make it with 'fastus import-places'.");
        vocabulary.Gazetteer.Add(index);
        foreach (var term in index.Terms.AsSpan().EnumerateLines())
            vocabulary.Words.Terms.Add(Key(term));
    }

    private void ReadPlaces(Statement statement)
    {
        for (var row = Open(statement, GazetteerColumns); MoveNext(ref row, GazetteerColumns, least: 4);)
        {
            var kind = Array.IndexOf(Kinds, Shared(row[2])) is >= 0 and var known ? BuiltIn.Country + known : throw row.At(2).Unknown("kind of place", row[2].ToString(), Kinds);
            var place = new Place(row[0].ToString(), kind, Shared(row[3]), row[4].IsEmpty ? null : Shared(row[4]), row.Number(5, double.NaN), row.Number(6, double.NaN), (long)row.Number(7, 0));
            place = place with { TimeZone = TimeZoneOf(place) };
            Add(row[0], place);
            for (var aliases = row[1]; !aliases.IsEmpty;)
            {
                var alias = aliases.IndexOf('|') is >= 0 and var bar ? aliases[..bar] : aliases;
                if (!alias.IsEmpty)
                    Add(alias, place);
                aliases = aliases[Math.Min(alias.Length + 1, aliases.Length)..];
            }
        }
    }

    private static bool MoveNext(ref Row row, string[] columns, int least)
    {
        if (!row.MoveNext())
            return false;
        if (row.Width < least || row.Width > columns.Length || row[0].IsEmpty)
            throw row.At(0).Error($"Expected {string.Join(", ", columns)}, with a tab between them, but found {row.Width} column(s).");
        return true;
    }

    private Row Open(Statement statement, string[] columns)
    {
        var files = scope.Packs.First(pack => pack.Name == statement.Pack).Files;
        var line = statement.Whole;
        var path = line.Quoted("a file's name");
        line.ExpectEnd();
        var text = files.Texts.GetValueOrDefault(path.Text)
            ?? throw path.Position.Unknown("file", path.Text, files.Texts.Keys.Where(name => name.EndsWith(".tsv", StringComparison.Ordinal)), "Name a .tsv file in this pack's folder.");
        return new Row(text, files.Show(path.Text), columns.Length);
    }

    /// <summary>A table has no time zones, so its places take their region's or their country's.</summary>
    private PlaceTimeZone? TimeZoneOf(Place place)
    {
        var key = (place.Country, place.Region);
        if (!_timeZones.ContainsKey(key))
            _timeZones[key] = vocabulary.Gazetteer.RegionOf(place)?.TimeZone ?? vocabulary.Gazetteer.Country(place.Country)?.TimeZone;
        return _timeZones[key];
    }

    private string Shared(ReadOnlySpan<char> cell)
    {
        if (!_shared.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var text))
            _shared.Add(text = cell.ToString());
        return text;
    }

    private void Add(ReadOnlySpan<char> name, Place place)
    {
        var key = vocabulary.Words.Folding.Fold(Key(name));
        vocabulary.Gazetteer.Add(key, place);
        vocabulary.Words.Terms.Add(key);
    }

    private string Key(ReadOnlySpan<char> text) => Spelling.Key(text, vocabulary.Analyser.Clitics);

    private FeatureEdit Edit(string names, Position at)
    {
        var features = new List<int>();
        foreach (var name in names.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            features.Add(vocabulary.Feature(new Atom(AtomKind.Name, name, at)));
        return new FeatureEdit(vocabulary.Table.Sets, vocabulary.Table.WithAncestors(features), vocabulary.Table.Sets.Empty);
    }

    private (Inflection, string)[] Irregular(string pairs, Position at, Category category) => Array.ConvertAll(pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries), pair =>
        pair.Split('=') is [var name, { Length: > 0 } form]
            ? (category.Inflections.Find(inflection => inflection.Name == name) ?? throw at.Unknown("inflection", name, category.Inflections.Select(known => known.Name)), Key(form))
            : throw at.Error($"Expected an irregular form such as Past=took, but found '{pair}'."));
}
