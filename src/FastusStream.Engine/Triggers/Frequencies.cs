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
    private readonly Dictionary<FeatureSet, Total> _bySet = [];
    private readonly Dictionary<int, double> _byFeature = [];

    public Frequencies(FeatureTable table, WordList words)
    {
        (_table, _words) = (table, words);
        foreach (var entry in words.All)
        {
            var count = entry.IsDerived ? entry.Count + 1 : OfWord(entry.Lemma);
            TotalOf(entry.Edit.Added).Count += count;
            if (entry.Category is { } category)
                TotalOf(category.Features).Count += count;
        }
    }

    public double Of(int feature)
    {
        if (_byFeature.TryGetValue(feature, out var known))
            return known;
        var name = _table.NameOf(feature);
        var listed = _table.FindWord(name) == feature ? OfWord(name) : OfSets(feature);

        // What no list gives comes from inflections, guesses or punctuation, all of them common.
        return _byFeature[feature] = listed > 0 ? listed : ClosedClass;
    }

    private Total TotalOf(FeatureSet features) => _bySet.TryGetValue(features, out var total) ? total : _bySet[features] = new Total();

    private double OfSets(int feature)
    {
        var sum = 0.0;
        foreach (var (features, total) in _bySet)
            sum += features.Has(feature) ? total.Count : 0;
        return sum;
    }

    private double OfWord(string lemma)
    {
        var sum = 0.0;
        foreach (var entry in _words.Entries(lemma))
            sum += entry is { IsExclusive: true, Category: null } ? ClosedClass : entry.Count + 1;
        return sum;
    }

    private sealed class Total
    {
        public double Count { get; set; }
    }
}
