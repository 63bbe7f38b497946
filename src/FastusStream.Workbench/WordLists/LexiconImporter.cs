using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Derives the open classes: WordNet gives categories and features, and SCOWL says which words are common.</summary>
internal sealed class LexiconImporter(LexiconRecipe recipe, WordSet closedClass, IReadOnlySet<string> names, WordNet wordNet, Scowl scowl)
{
    private readonly Dictionary<string, Synset[]> sorts = recipe.Sorts.ToDictionary(sort => sort.Key, sort => sort.Value.Select(wordNet.Find).ToArray());
    private readonly Synset[] capitalizedSorts = [.. recipe.CapitalizedSorts.Select(wordNet.Find)];

    public IEnumerable<Lexeme> Import() => new[] { Category.Noun, Category.Verb, Category.Adjective, Category.Adverb }.SelectMany(Import);

    private IEnumerable<Lexeme> Import(Category category)
    {
        var added = recipe.AddFeatures.GetValueOrDefault(category, []);
        var removed = recipe.RemoveFeatures.GetValueOrDefault(category, []);
        var wanted = recipe.Include.GetValueOrDefault(category, []).Concat(added.Values.SelectMany(words => words)).ToList();
        var lemmas = wordNet.Lemmas.Where(entry => entry.Category == category && IsCommon(entry.Lemma, category)).Select(entry => entry.Lemma)
            .Except(closedClass).Except(recipe.Exclude.GetValueOrDefault(category, [])).Union(wanted).ToList();

        var inflection = recipe.Inflections.GetValueOrDefault(category, new([]));
        var inflector = new Inflector(category, inflection, lemmas, wordNet, form => Level(form) <= recipe.FormLevel && !recipe.FalseForms.Contains(form));
        var inflected = inflection.DropInflectedLemmas ? lemmas.SelectMany(lemma => inflector.AllForms(lemma).Except([lemma])) : [];
        return
            from lemma in lemmas.Except(inflected.Except(wanted))
            let senses = CommonSenses(lemma, category)
            let features = Features(lemma, category, senses).Concat(Naming(added, lemma)).Except(Naming(removed, lemma))
            select new Lexeme(lemma, category, senses.Sum(sense => sense.Count), features, inflector.IrregularForms(lemma));
    }

    private static IEnumerable<string> Naming(Dictionary<string, WordSet> features, string lemma) =>
        features.Where(feature => feature.Value.Contains(lemma)).Select(feature => feature.Key);

    private bool IsCommon(string lemma, Category category)
    {
        var parts = lemma.Split('-');
        if (lemma.Length < 2 || !parts.All(part => part.Length > 0 && part.All(char.IsLetter)) || CommonSenses(lemma, category) is not [_, ..] senses)
            return false;
        var count = senses.Sum(sense => sense.Count);
        if (names.Contains(lemma))
            return count >= recipe.NameCount || scowl.Level(lemma) <= recipe.NameLevel;
        if (parts.Length > 1)
            return count > 0 || parts.All(part => scowl.Level(part) <= recipe.HyphenatedLevel);
        var level = senses[0].Synset.Words.Contains(lemma) ? scowl.Level(lemma) : Level(lemma);
        return level <= (count > 0 ? recipe.FormLevel : recipe.Level)
            || Features(lemma, category, senses).Any(feature => level <= recipe.SortLevels.GetValueOrDefault(feature));
    }

    /// <summary>The senses in which the lemma is an ordinary word: no name, abbreviation or symbol.</summary>
    private Sense[] CommonSenses(string lemma, Category category)
    {
        var all = wordNet.Senses(lemma, category);
        var isAlsoName = names.Contains(lemma) || all.Any(sense => sense.Synset.IsInstance);
        bool MayHaveCapital(Synset synset) => category == Category.Adjective || (category == Category.Noun && !isAlsoName && wordNet.IsA(synset, capitalizedSorts));
        return [.. all.Where(sense => !sense.Synset.IsInstance
            && (sense.Synset.Words.Contains(lemma) || (sense.Synset.Words.Contains(Capitalized(lemma)) && MayHaveCapital(sense.Synset))))];
    }

    private IEnumerable<string> Features(string lemma, Category category, Sense[] senses) => category switch
    {
        Category.Noun => sorts.Keys.Where(sort => Holds(senses, recipe.SortShare, synset => wordNet.IsA(synset, sorts[sort]))),

        // Where no use was tagged, the senses are in no order, and any of their frames may turn up.
        Category.Verb => recipe.Frames.Keys.Where(feature => Holds(
            senses.Any(sense => sense.Count > 0) ? senses : [.. senses.Select(sense => sense with { Count = 1 })],
            recipe.FrameShare,
            synset => synset.FramesOf(lemma).Intersect(recipe.Frames[feature]).Any())),
        _ => [],
    };

    private static bool Holds(Sense[] senses, double share, Func<Synset, bool> test) =>
        senses.Take(1).Any(first => test(first.Synset))
        || (senses.Where(sense => test(sense.Synset)).Sum(sense => sense.Count) is > 1 and var uses && uses >= share * senses.Sum(sense => sense.Count));

    private int Level(string word) => Math.Min(scowl.Level(word), scowl.Level(Capitalized(word)));

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
