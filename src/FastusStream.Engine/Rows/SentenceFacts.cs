using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Rows;

/// <summary>What a sentence holds, whatever its parse: words, names, dates and places, and the reports in it.</summary>
internal sealed class SentenceFacts(Sentence sentence, Situation situation, Guide? placeGuide, Guide? dateGuide)
{
    // Shorter words are mostly function words, which any two sentences share.
    private const int ContentLength = 4;

    private const string SomeName = "<name>";

    public List<Report> Reports { get; } = [];

    /// <summary>The lemmas of its common words, each once.</summary>
    public string[] Words => field ??= [.. Tokens.Select(WordOf).Distinct()];

    /// <summary>The features that the lexicon gives any of its words.</summary>
    public FeatureSet Features => field ??= UnionOfWords();

    /// <summary>The sorts among those features.</summary>
    public int[] Sorts => field ??= [.. situation.Document.Grammar!.Table.Heritable(Features).Members()];

    public HashSet<string> ContentWords => field ??= [.. Words.Where(word => word.Length >= ContentLength && word[0] != '<')];

    /// <summary>Its words that are parts of names. They are compared between sentences, and never become features.</summary>
    public HashSet<string> Names => field ??= [.. Tokens.Where(IsName).Select(token => token.Lexeme.Plain)];

    public List<Filler> Places => field ??= placeGuide?.MentionsIn(sentence, situation) ?? [];

    public List<Filler> Dates => field ??= dateGuide?.MentionsIn(sentence, situation) ?? [];

    public bool StartsParagraph => situation.Document.Tokens[sentence.First].Is(Shape.StartsParagraph);

    /// <summary>The places that it plainly names.</summary>
    public Place[] PlainPlaces => field ??= [.. Places.Where(ReportContext.IsPlainlyPlace).Select(filler => filler.Place!).Distinct()];

    private List<Token> Tokens => field ??= situation.Document.TokenList[sentence.First..sentence.End];

    public bool HasAny(HashSet<string> names)
    {
        foreach (var name in Names)
        {
            if (names.Contains(name))
                return true;
        }

        return false;
    }

    public static string WordOf(Token token)
    {
        var features = token.Lexeme.Lower;
        if (features.Has(BuiltIn.Digits))
            return "<number>";
        if (features.Has(BuiltIn.Punctuation))
            return token.Lexeme.Key is [< '\u007f' and > ' '] ? token.Lexeme.Key : "<mark>";

        // A model must not learn which nation was at war in its training data.
        if (FeaturesOf(token).Has(BuiltIn.Nationality))
            return "<nationality>";
        var isMarkedName = token.Is(Shape.Capitalized) && !token.Is(Shape.First | Shape.Headline | Shape.Caseless);
        return features.Has(BuiltIn.Common) && !isMarkedName ? token.Lexeme.Lemma : SomeName;
    }

    public static bool IsName(Token token) => WordOf(token) == SomeName;

    public static FeatureSet FeaturesOf(Token token) => token.MayBeName ? token.Lexeme.Capitalized : token.Lexeme.Lower;

    private FeatureSet UnionOfWords()
    {
        var union = new FeatureSet(default);
        foreach (var token in situation.Document.Tokens[sentence.First..sentence.End])
            union.Draft.Add(FeaturesOf(token).Bits);
        return union;
    }
}
