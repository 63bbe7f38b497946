using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Merging.Choosing;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Text;
using FastusStream.Engine.Triggers;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Merging;

/// <summary>What a filter can see besides the incident.</summary>
internal sealed class Situation(Document document, Scene scene, FeatureSets sets, Gazetteer gazetteer)
{
    private readonly Dictionary<WordCounter, int> _inArticle = [];
    private readonly Dictionary<(Choice, Sentence), List<Filler>> _mentions = [];

    public Document Document => document;

    public Scene Scene => scene;

    public FeatureSets Sets => sets;

    public Gazetteer Gazetteer => gazetteer;

    public int WordsInArticle(WordCounter words) => _inArticle.TryGetValue(words, out var count) ? count : _inArticle[words] = words.In(document);

    /// <summary>A sentence's candidates for a choice, which are found once for all the article's incidents.</summary>
    public List<Filler> Mentions(Choice choice, Sentence sentence, Func<List<Filler>> find)
    {
        if (!_mentions.TryGetValue((choice, sentence), out var mentions))
        {
            mentions = find();
            _mentions[(choice, sentence)] = mentions;
        }

        return mentions;
    }
}
