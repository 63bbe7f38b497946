using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Text;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>What a filter can see besides the incident.</summary>
internal sealed class Situation(Document document, Scene scene, FeatureSets sets, Gazetteer gazetteer)
{
    private readonly Dictionary<FeatureTest, int> _inArticle = [];

    public Document Document => document;

    public Scene Scene => scene;

    public FeatureSets Sets => sets;

    public Gazetteer Gazetteer => gazetteer;

    public int WordsInArticle(FeatureTest test) =>
        _inArticle.TryGetValue(test, out var count) ? count : _inArticle[test] = Count(document.Tokens, test);

    public int WordsIn(Sentence sentence, FeatureTest test) => Count(document.Tokens[sentence.First..sentence.End], test);

    private static int Count(ReadOnlySpan<Token> tokens, FeatureTest test)
    {
        var count = 0;
        foreach (ref readonly var token in tokens)
            count += test.Passes(token.MayBeName ? token.Lexeme.Capitalized : token.Lexeme.Lower) ? 1 : 0;
        return count;
    }
}
