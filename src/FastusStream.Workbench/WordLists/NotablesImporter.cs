using FastusStream.Workbench.WordLists.Recipes;
using FastusStream.Workbench.WordLists.Sources;

namespace FastusStream.Workbench.WordLists;

/// <summary>Derives the names that WordNet knows: of well-known people, organisations, and places that are no town or country.</summary>
internal sealed class NotablesImporter(NamesRecipe recipe, WordSet closedClass, WordNet wordNet, Scowl scowl)
{
    private const int ShortestName = 4;
    private const int LongestTerm = 3;

    public IEnumerable<Lexeme> Import() => People().Concat(Things())
        .Where(name => IsDistinct(name.Text))
        .GroupBy(name => name.Text.ToLowerInvariant(), name => name.Feature)
        .Select(features => new Lexeme(features.Key, Category.Proper, 0, features, []));

    private static bool IsProper(string name) => name.Split(' ') is { Length: <= LongestTerm } words
        && words.All(word => word.All(char.IsAsciiLetter)) && char.IsUpper(words[0][0]) && char.IsUpper(words[^1][0]);

    private IEnumerable<(string Text, string Feature)> People()
    {
        foreach (var person in Under(recipe.PersonSorts).Where(synset => synset.IsInstance))
        {
            foreach (var words in person.Words.Where(IsProper).Select(name => name.Split(' ')))
            {
                if (words is not [var given, var surname] || !person.Words.Contains(surname) || !IsOnlyPeople(surname))
                    continue;
                yield return (surname, "Notable");
                if (IsOnlyPeople(given))
                    yield return (given, "GivenName");
            }
        }
    }

    private IEnumerable<(string Text, string Feature)> Things() =>
        from sort in recipe.Sorts
        from synset in Under(sort.Value)
        from name in synset.Words
        where IsProper(name) && wordNet.Senses(name, Category.Noun)[0].Synset == synset
        select (name, sort.Key);

    private IEnumerable<Synset> Under(IEnumerable<string> senses)
    {
        var roots = senses.Select(wordNet.Find).ToList();
        return wordNet.Synsets(Category.Noun).Where(synset => synset.Words.Any(word => char.IsUpper(word[0])) && wordNet.IsA(synset, roots));
    }

    /// <summary>Whether the commonest sense of a word, if it has any, is a particular person.</summary>
    private bool IsOnlyPeople(string word) =>
        wordNet.Senses(word, Category.Noun) is not [var first, ..] || (first.Synset.IsInstance && wordNet.IsA(first.Synset, recipe.PersonSorts.Select(wordNet.Find)));

    /// <summary>A text in one case shows no difference between a name and a common word, or a phrase of common words.</summary>
    private bool IsDistinct(string name) => name.Length >= ShortestName && !recipe.Exclude.Contains(name)
        && name.ToLowerInvariant().Split(' ').Any(word => !closedClass.Contains(word) && scowl.Level(word) > recipe.NotableLevel);
}
