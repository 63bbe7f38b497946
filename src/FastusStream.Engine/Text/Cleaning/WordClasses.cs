using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Text.Cleaning;

/// <summary>What the packs know of a word as it is written, for decisions that come before there are tokens.</summary>
internal sealed class WordClasses(LexemeCache lexemes)
{
    /// <summary>Words whose capital shows that a sentence starts.</summary>
    public List<FeatureTest> Opening { get; } = [];

    /// <summary>Words that are never the first half of a name such as "PayPal".</summary>
    public List<FeatureTest> Closing { get; } = [];

    /// <summary>Words that need another after them, such as articles.</summary>
    public List<FeatureTest> Leading { get; } = [];

    /// <summary>Verbs that show the words before them to be their subject.</summary>
    public List<FeatureTest> Predicates { get; } = [];

    public bool Opens(ReadOnlySpan<char> word) => Passes(word, Opening);

    public bool Closes(ReadOnlySpan<char> word) => Passes(word, Closing);

    public bool Leads(ReadOnlySpan<char> word) => Passes(word, Leading);

    public bool IsCommon(ReadOnlySpan<char> word) => Has(word, BuiltIn.Common);

    public bool IsPredicate(ReadOnlySpan<char> word) => Passes(word, Predicates);

    /// <summary>Whether it is no common word, or is also listed as a name.</summary>
    public bool MayBeName(ReadOnlySpan<char> word) => !IsCommon(word) || (Find(word) is { } lexeme && lexeme.Capitalized != lexeme.Lower);

    public bool IsKnown(ReadOnlySpan<char> word) => Features(word) is { } features && !features.Has(BuiltIn.Unknown);

    public bool Has(ReadOnlySpan<char> word, BuiltIn feature) => Features(word)?.Has(feature) == true;

    public bool Passes(ReadOnlySpan<char> word, List<FeatureTest> tests) =>
        tests.Count > 0 && Features(word) is { } features && tests.Exists(test => test.Passes(features));

    private FeatureSet? Features(ReadOnlySpan<char> word) => word.IsCapitalized() ? Find(word)?.Capitalized : Find(word)?.Lower;

    private Lexeme? Find(ReadOnlySpan<char> word)
    {
        if (word.IsEmpty || word.Length > Limits.WordLength)
            return null;
        Span<char> key = stackalloc char[word.Length];
        word.ToLowerInvariant(key);
        return lexemes[key];
    }
}
