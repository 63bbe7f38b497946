using System.Runtime.InteropServices;
using FastusStream.Engine.Features;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Phrases;

/// <summary>
/// Finds the name that some words are a short form of: its words with some left out, or its initials.
/// The names are the groups, anywhere in the article, that were in sight when a deferred cascade began.
/// </summary>
internal sealed class ShortForms
{
    // Initials may pass over words this short: "of", "the", "and".
    private const int SmallWord = 3;
    private const int LongestAcronym = 8;

    private readonly Document _document;
    private readonly Dictionary<string, List<Phrase>> _byWord = [];
    private readonly Dictionary<char, List<Phrase>> _byInitial = [];

    public ShortForms(Document document)
    {
        _document = document;
        var tokens = document.Tokens;
        foreach (var sentence in document.Sentences)
        {
            foreach (var name in sentence.Groups)
            {
                if (!tokens[name.First].MayBeName || Array.IndexOf(sentence.Items, name) < 0)
                    continue;
                for (var at = name.First; at <= name.Last; at++)
                    Add(_byWord, tokens[at].Lexeme.Plain, name);
                if (name.Last > name.First || tokens[name.First].Lexeme.Lower.Has(BuiltIn.Term))
                    Add(_byInitial, tokens[name.First].Lexeme.Plain[0], name);
            }
        }
    }

    /// <summary>The first name that passes the test and that the tokens shorten, else the first that they repeat.</summary>
    public Phrase? Find(int first, int last, FeatureTest test)
    {
        var tokens = _document.Tokens;
        var word = tokens[first].Lexeme.Plain;
        Phrase? best = null;
        foreach (var name in CollectionsMarshal.AsSpan(_byWord.GetValueOrDefault(word)))
        {
            if (IsBetter(name) && HasInOrder(tokens[name.First..(name.Last + 1)], tokens[first..(last + 1)]))
                best = name;
        }
        if (first != last || word.Length is < 2 or > LongestAcronym || tokens[first].Is(Shape.HasLowerCase))
            return best;
        foreach (var name in CollectionsMarshal.AsSpan(_byInitial.GetValueOrDefault(word[0])))
        {
            if (IsBetter(name) && HasInitials(tokens[name.First..(name.Last + 1)], word))
                best = name;
        }
        return best;

        bool IsBetter(Phrase name) =>
            (name.Last < first || name.First > last) && (best is null || (IsFuller(name) && !IsFuller(best))) && test.Passes(name.Features);

        bool IsFuller(Phrase name) => name.Last - name.First > last - first;
    }

    private static bool HasInOrder(ReadOnlySpan<Token> name, ReadOnlySpan<Token> words)
    {
        var found = 0;
        for (var at = 0; at < name.Length && found < words.Length; at++)
            found += name[at].Lexeme.Plain == words[found].Lexeme.Plain ? 1 : 0;
        return found == words.Length;
    }

    /// <summary>An abbreviation at the end, such as a company's legal form, need not count.</summary>
    private static bool HasInitials(ReadOnlySpan<Token> name, string acronym)
    {
        var letters = acronym.Replace(".", "").AsSpan();
        foreach (ref readonly var token in name)
        {
            var text = token.Lexeme.Plain.AsSpan();
            foreach (var word in text.Split(' '))
            {
                if (letters.Length > 0 && text[word].StartsWith(letters[0]))
                    letters = letters[1..];
                else if (text[word].Length > SmallWord && !token.Lexeme.Capitalized.Has(BuiltIn.Abbreviation))
                    return false;
            }
        }
        return letters.IsEmpty;
    }

    private static void Add<TKey>(Dictionary<TKey, List<Phrase>> index, TKey key, Phrase name)
        where TKey : notnull
    {
        var names = CollectionsMarshal.GetValueRefOrAddDefault(index, key, out _) ??= [];
        if (names.Count < Limits.Namesakes)
            names.Add(name);
    }
}
