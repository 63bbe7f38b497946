using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Triggers;

/// <summary>A rough measure, from the lexicon's counts, of how often words with a feature occur.</summary>
internal sealed class Frequencies
{
    // Closed-class words have no counts, and are the commonest of all.
    private const double ClosedClass = 2000;

    private readonly FeatureTable _table;
    private readonly WordList _words;
    private readonly Dictionary<FeatureSet, double> _bySet = [];
    private readonly Dictionary<int, double> _byFeature = [];

    public Frequencies(FeatureTable table, WordList words)
    {
        (_table, _words) = (table, words);
        foreach (var entry in words.All)
        {
            var count = entry.IsDerived ? entry.Count + 1 : OfWord(entry.Lemma);
            _bySet[entry.Edit.Added] = _bySet.GetValueOrDefault(entry.Edit.Added) + count;
            if (entry.Category is { } category)
                _bySet[category.Features] = _bySet.GetValueOrDefault(category.Features) + count;
        }
    }

    public double Of(int feature)
    {
        if (_byFeature.TryGetValue(feature, out var known))
            return known;
        var name = _table.NameOf(feature);
        var listed = _table.FindWord(name) == feature ? OfWord(name) : _bySet.Where(set => set.Key.Has(feature)).Sum(set => set.Value);

        // What no list gives comes from inflections, guesses or punctuation, all of them common.
        return _byFeature[feature] = listed > 0 ? listed : ClosedClass;
    }

    private double OfWord(string lemma) => _words.Entries(lemma).Sum(entry => entry is { IsExclusive: true, Category: null } ? ClosedClass : entry.Count + 1);
}
