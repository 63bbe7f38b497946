using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Triggers;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>What a filter can see besides the incident.</summary>
internal sealed class Situation(Document document, Scene scene, FeatureSets sets, Gazetteer gazetteer)
{
    private readonly Dictionary<WordCounter, int> _inArticle = [];

    public Document Document => document;

    public Scene Scene => scene;

    public FeatureSets Sets => sets;

    public Gazetteer Gazetteer => gazetteer;

    public int WordsInArticle(WordCounter words) => _inArticle.TryGetValue(words, out var count) ? count : _inArticle[words] = words.In(document);
}
