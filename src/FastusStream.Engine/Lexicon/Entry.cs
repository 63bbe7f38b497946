using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>What one list says about one lemma. A lemma may have many entries, and they add up.</summary>
internal sealed class Entry(string lemma, Category? category, FeatureEdit edit)
{
    public string Lemma => lemma;

    /// <summary>Null for a word that is listed in this form only.</summary>
    public Category? Category => category;

    public FeatureEdit Edit => edit;

    /// <summary>How often the lemma has this category in some corpus.</summary>
    public int Count { get; init; }

    public double Value { get; init; } = double.NaN;

    /// <summary>From a word-list file, and not from a rule file.</summary>
    public bool IsDerived { get; init; }

    /// <summary>A word-list file has it with a hyphen.</summary>
    public bool NeedsHyphen { get; init; }

    /// <summary>Overrules what word-list files and gazetteers say about the word.</summary>
    public bool IsExclusive { get; init; }

    /// <summary>These replace the regular form of their inflection.</summary>
    public (Inflection Inflection, string Form)[] Irregular { get; init; } = [];

    /// <summary>Another entry of the same lemma.</summary>
    public Entry? Next { get; set; }
}
