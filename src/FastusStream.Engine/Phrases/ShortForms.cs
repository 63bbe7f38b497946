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

    // The names of each word, by its TermHash, and of each initial, by its code. Each is a chain of entries in the order of the text.
    private readonly FlatTable<Chain> _chains = new();
    private Entry[] _entries = new Entry[64];

    // Entries are numbered from 1, so that 0 ends a chain.
    private int _count;

    /// <summary>Forgets the names that it had, and takes these lines'.</summary>
    public void Index(ReadOnlySpan<Line> lines, ReadOnlySpan<Token> tokens)
    {
        _chains.Clear();
        _count = 0;
        foreach (var line in lines)
        {
            foreach (var name in new ReadOnlySpan<Phrase>(line.Items, 0, line.Count))
            {
                if (!name.IsGroup || !tokens[name.First].MayBeName)
                    continue;
                for (var at = name.First; at <= name.Last; at++)
                    Add(tokens[at].Lexeme.TermHash, name);
                if (name.Last > name.First || tokens[name.First].Lexeme.Lower.Has(BuiltIn.Term))
                    Add(tokens[name.First].Lexeme.Plain[0], name);
            }
        }
    }

    /// <summary>The first name that passes the test and that the tokens shorten, else the first that they repeat.</summary>
    public Phrase? Find(ReadOnlySpan<Token> tokens, int first, int last, FeatureTest test)
    {
        Phrase? best = null;
        for (var at = _chains[tokens[first].Lexeme.TermHash].First; at != 0; at = _entries[at].Next)
        {
            if (_entries[at].Name is var name && IsBetter(name) && HasInOrder(tokens[name.First..(name.Last + 1)], tokens[first..(last + 1)]))
                best = name;
        }
        if (first != last || tokens[first].Is(Shape.HasLowerCase) || tokens[first].Lexeme.Plain is not { Length: >= 2 and <= LongestAcronym } word)
            return best;
        for (var at = _chains[word[0]].First; at != 0; at = _entries[at].Next)
        {
            if (_entries[at].Name is var name && IsBetter(name) && HasInitials(tokens[name.First..(name.Last + 1)], word))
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
            found += name[at].Lexeme.TermHash == words[found].Lexeme.TermHash ? 1 : 0;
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

    private void Add(ulong key, Phrase name)
    {
        ref var chain = ref _chains.At(key);
        if (chain.Length == Limits.Namesakes)
            return;
        if (++_count == _entries.Length)
            Array.Resize(ref _entries, 2 * _count);
        _entries[_count] = new Entry { Name = name };
        _entries[chain.Last].Next = _count;
        chain = new Chain(chain.Length == 0 ? _count : chain.First, _count, chain.Length + 1);
    }

    private readonly record struct Chain(int First, int Last, int Length);

    private struct Entry
    {
        public Phrase Name;
        public int Next;
    }
}
