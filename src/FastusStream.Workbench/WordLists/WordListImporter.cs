using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.Places;
using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Writes the lists that a pack's recipe asks for. The same recipe and sources give the same bytes.</summary>
internal sealed class WordListImporter(SourceFolders folders)
{
    private readonly Lazy<WordNet> wordNet = new(() => new(folders.WordNet));

    /// <summary>Returns each file written and its number of rows. If any list fails, none is written.</summary>
    /// <exception cref="WordListException">The recipe is wrong or a source is missing.</exception>
    public IReadOnlyList<(string Path, int Rows)> Import(string packFolder)
    {
        var recipe = Recipe.Load(packFolder);
        List<(string File, string Columns, string[] Rows)> lists = [];
        void Add(string file, string columns, IEnumerable<string> rows) => lists.Add((file, columns, [.. rows.Distinct().Order(StringComparer.Ordinal)]));

        var scowl = new Scowl(folders.Scowl, recipe.Spellings);
        Lexeme[] names = recipe.Names is null ? [] : [.. new NamesImporter(recipe.Names, recipe.ClosedClass, folders.NodeModules, scowl).Import()];
        if (recipe.Names is not null)
            Add("names.tsv", Lexeme.Columns, names.Select(name => name.Row));
        if (recipe.Names is { PersonSorts.Count: > 0 } or { Sorts.Count: > 0 })
            Add("notables.tsv", Lexeme.Columns, new NotablesImporter(recipe.Names, recipe.ClosedClass, wordNet.Value, scowl).Import().Select(name => name.Row));
        if (recipe.Lexicon is not null)
        {
            var importer = new LexiconImporter(recipe.Lexicon, recipe.ClosedClass, names.Select(name => name.Lemma).ToHashSet(), wordNet.Value, scowl);
            Add("lexicon.tsv", Lexeme.Columns, importer.Import().Select(lexeme => lexeme.Row));
        }

        var index = recipe.PlaceIndex is null ? null : Index(recipe, recipe.PlaceIndex, scowl);
        if ((recipe.Places is not null && index is null) || recipe.LocalPlaces is not null)
            Add("places.tsv", Place.Columns, Places(packFolder, recipe, scowl).Select(place => place.Row));
        if (recipe.Locale is not null)
        {
            var importer = new LocaleImporter(recipe.Locale, recipe.ClosedClass, new Cldr(folders.Cldr, recipe.Locale.Code));
            Add("locale-places.tsv", Place.Columns, importer.Places().Select(place => place.Row));
            Add("currencies.tsv", Lexeme.Columns, importer.Currencies().Select(currency => currency.Row));
        }

        var folder = Path.Combine(packFolder, "derived");
        var written = lists.ConvertAll(list => (Write(Path.Combine(folder, list.File), list.Columns, list.Rows), list.Rows.Length));
        if (index is not null)
        {
            var path = Path.Combine(folder, "places" + IndexFormat.Extension);
            File.WriteAllBytes(path, index.ToBytes());
            written.Add((path, index.Count));
        }
        return written;
    }

    private PlaceIndexWriter Index(Recipe recipe, PlaceIndexRecipe indexRecipe, Scowl scowl)
    {
        var places = recipe.Places ?? throw new WordListException("A recipe with \"placeIndex\" needs \"places\" too.");
        var cldr = new Cldr(folders.Cldr, places.Locale);
        var geoNames = new GeoNames(folders.NodeModules);
        var importer = new PlacesImporter(places, recipe.ClosedClass, geoNames, new(places, cldr, wordNet.Value), wordNet.Value, scowl);
        return new PlaceIndexImporter(indexRecipe, places, importer, geoNames, scowl).Import(cldr.Populations);
    }

    private IEnumerable<Place> Places(string packFolder, Recipe recipe, Scowl scowl)
    {
        var local = recipe.LocalPlaces;
        if (local is not null)
        {
            recipe = Recipe.Load(Path.Combine(packFolder, local.Beyond));
            scowl = new(folders.Scowl, recipe.Spellings);
        }

        var places = recipe.Places ?? throw new WordListException($"\"beyond\" names {local?.Beyond}, whose recipe has no \"places\".");
        var cldr = new Cldr(folders.Cldr, places.Locale);
        var importer = new PlacesImporter(places, recipe.ClosedClass, new(folders.NodeModules), new(places, cldr, wordNet.Value), wordNet.Value, scowl);
        return local is null ? importer.World(cldr.Populations) : importer.Local(local.Countries);
    }

    private static string Write(string path, string columns, string[] rows)
    {
        string[] header = ["# Made by `fastus import-words`: change recipe.json, not this file. NOTICE credits the sources.", $"# {columns}"];
        File.WriteAllText(path, string.Join('\n', header.Concat(rows)) + '\n');
        return path;
    }
}
