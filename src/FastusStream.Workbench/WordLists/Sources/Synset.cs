namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>One meaning in WordNet. Its words keep their capitals, and have spaces for underscores.</summary>
internal sealed class Synset(string[] words, SynsetLink[] links, VerbFrame[] frames)
{
    public IReadOnlyList<string> Words => words;

    public IReadOnlyList<SynsetLink> Links => links;

    /// <summary>True of one particular person, place or thing.</summary>
    public bool IsInstance => links.Any(link => link.Symbol == SynsetLink.InstanceOf);

    public IEnumerable<int> FramesOf(string lemma) =>
        frames.Where(frame => frame.Word == 0 || words[frame.Word - 1] == lemma).Select(frame => frame.Number);
}

/// <summary>A pointer to another synset, with its symbol from WordNet's <c>wninput</c> manual.</summary>
internal readonly record struct SynsetLink(string Symbol, Category Category, int Offset)
{
    public const string KindOf = "@";
    public const string InstanceOf = "@i";
    public const string PartOf = "#p";
    public const string HasMember = "%m";
    public const string PertainsTo = "\\";
}

/// <summary>A sentence frame of a synset's <see cref="Word"/>th word, or of all its words when that is 0.</summary>
internal readonly record struct VerbFrame(int Number, int Word);

/// <summary>A lemma's meaning, and how often WordNet's tagged texts use it.</summary>
internal readonly record struct Sense(Synset Synset, int Count);
