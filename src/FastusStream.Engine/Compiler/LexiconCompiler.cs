using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles what packs say about words: categories, inflections, lists and the guesses for unknown words.</summary>
internal sealed class LexiconCompiler(Scope scope, Vocabulary vocabulary)
{
    public static readonly string[] Keywords =
        ["category", "inflect", "clitics", "decimal", "letters", "guess", "numbers", "lexicon", "gazetteer", "focus", "words", "only",
            "alias"];

    private readonly Dictionary<string, Category> _categories = [];
    private readonly Dictionary<string, Category?> _lists = new() { ["words"] = null };
    private readonly List<Entry> _entries = [];

    /// <summary>The keywords that start a list of words, of which each category adds one.</summary>
    public IEnumerable<string> ListKeywords => _lists.Keys;

    public void Compile()
    {
        var analyser = vocabulary.Analyser;
        Each("clitics", line => analyser.Clitics.Add(line.Quoted("a clitic").Text));
        Each("decimal", line => analyser.DecimalMark = line.Quoted("the decimal mark") is { Text: "." or "," } mark ? mark.Text[0] : throw line.Expected("\".\" or \",\""));
        Each("letters", ReadLetters);
        Each("numbers", line => analyser.Ranges.Add((line.Number("the least number"), line.Number("the greatest number"), vocabulary.Features(line))));
        Each("focus", line => vocabulary.Gazetteer.Focus.Add(line.Word("a country's ISO code").Text));
        Each("category", ReadCategory);
        Each("inflect", ReadInflection);
        Each("guess", ReadGuess);

        var tables = new TableReader(scope, vocabulary, _categories);
        foreach (var statement in scope.Statements)
        {
            if (statement.Keyword == "lexicon")
                tables.ReadLexicon(statement, _entries);
            else if (statement.Keyword == "gazetteer")
                tables.ReadGazetteer(statement);
            else if (statement.Keyword == "only" && statement.Whole is var line)
                ReadList(line, _lists[line.OneOf("list", [.. _lists.Keys])], isExclusive: true);
            else if (statement.Keyword == "alias" && scope.IsNewStatement(statement))
                ReadAlias(statement.Whole);
            else if (_lists.TryGetValue(statement.Keyword, out var category) && !scope.IsNewStatement(statement))
                ReadList(statement.Whole, category, isExclusive: false);
        }

        // A term inflects as one of its words does, so the single words go in first.
        vocabulary.Words.Expect(_entries.Count);
        _entries.FindAll(entry => !entry.Lemma.Contains(' ')).ForEach(vocabulary.Words.Add);
        _entries.FindAll(entry => entry.Lemma.Contains(' ')).ForEach(vocabulary.Words.Add);
    }

    private void Each(string keyword, Action<Cursor> read)
    {
        foreach (var line in scope[keyword].Select(statement => statement.Whole))
        {
            do
                read(line);
            while (line.Take(",") || !line.AtEnd);
        }
    }

    /// <summary>Reads <c>"àá" > "a"</c>.</summary>
    private void ReadLetters(Cursor line)
    {
        var letters = line.Quoted("the letters to fold");
        line.Expect(">");
        var plain = line.Quoted("their plain spelling");
        if (letters.Text.Any(char.IsAscii) || plain.Text.Length == 0 || !plain.Text.All(char.IsLetter))
            throw letters.Position.Error("Only letters outside ASCII can be folded, and only to one or more letters.");
        foreach (var letter in letters.Text.ToLowerInvariant())
            vocabulary.Words.Folding.Add(letter, plain.Text.ToLowerInvariant());
    }

    private void ReadCategory(Cursor line)
    {
        var name = line.CapitalizedName("the category's feature");
        var category = _categories[name.Text] = new Category(vocabulary.Table.WithAncestors(vocabulary.Feature(name)));
        vocabulary.Words.Categories.Add(category);
        while (!line.AtEnd)
        {
            switch (line.OneOf("option", "list", "base", "likely", "rare", "head-first", "capitalized"))
            {
                case "list": _lists[line.Name("the keyword for its lists").Text] = category; break;
                case "base": category.Base = vocabulary.Features(line); break;
                case "likely": category.Likely = vocabulary.Features(line); break;
                case "rare": category.Rare = vocabulary.Features(line); break;
                case "head-first": category.InflectsFirstWord = true; break;
                default: category.NeedsCapital = true; break;
            }
        }
    }

    private void ReadInflection(Cursor line)
    {
        var of = line.CapitalizedName("a category");
        var category = _categories.GetValueOrDefault(of.Text) ?? throw of.Position.Unknown("category", of.Text, _categories.Keys);
        var name = line.CapitalizedName("the form's feature");
        var share = line.Number("the form's share of occurrences", 0, 1);
        var earlier = line.Take("from") ? line.CapitalizedName("an earlier form of the category") : null;
        var source = earlier is not { } wanted ? null : category.Inflections.Find(inflection => inflection.Name == wanted.Text)
            ?? throw wanted.Position.Unknown("form", wanted.Text, category.Inflections.Select(inflection => inflection.Name));
        var endings = new List<(string, string)>();
        while (line.Take(endings.Count == 0 ? ":" : ","))
        {
            var from = line.Quoted("a lemma's ending").Text;
            line.Expect(">");
            endings.Add((from, line.Quoted("the form's ending").Text));
        }
        line.ExpectEnd();
        var form = new Inflection(name.Text, vocabulary.Table.WithAncestors(vocabulary.Feature(name)), share, endings);
        category.Inflections.Add(source is null ? form : new Inflection(form.Name, form.Features, share, source.Then(form)));
    }

    private void ReadGuess(Cursor line)
    {
        var features = vocabulary.Features(line);
        line.Expect(":");
        while (!line.AtEnd)
            vocabulary.Analyser.Guesses.Add((line.Word("an ending").Text, features));
    }

    /// <summary>Reads <c>"Name" [of CODE] Features: words</c>. The words are names, as those of a list that needs a capital.</summary>
    private void ReadAlias(Cursor line)
    {
        var name = line.Quoted("the name to publish");
        var alias = new Alias(name.Text, line.Take("of") ? line.Word("a country's ISO code").Text : null);
        var first = _entries.Count;
        ReadList(line, _categories.Values.FirstOrDefault(category => category.NeedsCapital), isExclusive: false);
        foreach (var entry in _entries[first..])
            vocabulary.Aliases[entry.Lemma] = alias;
    }

    private void ReadList(Cursor line, Category? category, bool isExclusive)
    {
        var edit = vocabulary.Edit(line);
        line.Expect(":");
        for (; !line.AtEnd; line.Take(","))
        {
            var lemma = vocabulary.Key(line.Word("a word, or a term in double quotes"));
            _entries.Add(new Entry(lemma, category, edit) { IsExclusive = isExclusive, Value = line.Take("=") ? line.Number("the word's value") : double.NaN });
        }
    }
}
