using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Triggers;

/// <summary>
/// Derives from a pattern the words without which it cannot match. A cue is a set of features, of which some word
/// in the sentence must have one. Each cue has a bit. When none is left it shares the one that is set least
/// often, which only lets more sentences through.
/// </summary>
/// <param name="frequency">Roughly how often words with a feature occur.</param>
internal sealed class Cues(Func<int, double> frequency)
{
    // A pattern's further cues are common words, which would turn away few sentences.
    private const int CuesPerPattern = 3;

    // The other bits are for triggers and filters, whose words are common and would spoil a bit that they shared.
    private const int PatternBits = 240, TriggerBits = 6;

    // By bit: how often the words that set it occur.
    private readonly double[] _loads = new double[PatternBits];

    // The bits of patterns, by each feature that sets them, and the other cues.
    private readonly FlatTable<CueSet> _ofAnyWordWith = new();
    private readonly List<Cue> _tests = [];
    private readonly Dictionary<string, CueSet> _byText = [];
    private readonly Dictionary<int, List<IReadOnlyList<Expression>>> _givers = [];
    private readonly Dictionary<int, int[]?> _ofFeature = [];

    /// <summary>Notes that a rule gives features where all of these match, so its words can stand for them.</summary>
    public void AddGiver(FeatureSet features, IReadOnlyList<Expression> needed)
    {
        foreach (var feature in features.Members())
        {
            _givers.TryAdd(feature, []);
            _givers[feature].Add(needed);
        }
    }

    /// <summary>The bits that a sentence needs for all of these to match: the rarest cue of the first, which is the pattern's own words, and the rarest of the rest.</summary>
    public CueSet Needed(IReadOnlyList<Expression> expressions) =>
        expressions.Take(1).SelectMany(Of).OrderBy(Frequency).Take(1).Concat(expressions.SelectMany(Of).OrderBy(Frequency)).DistinctBy(cue => string.Join(' ', cue)).Take(CuesPerPattern)
            .Aggregate(default(CueSet), (bits, cue) => bits | BitOf(cue));

    /// <summary>The bit for the words that pass a <c>trigger</c> statement's test.</summary>
    public CueSet BitOf(FeatureTest test) => BitOf(test, $"trigger {test}", PatternBits, TriggerBits);

    /// <summary>
    /// A counter's bit only spares it a look at the words, so many may share one. A shared trigger would select more sentences.
    /// </summary>
    public WordCounter Counter(FeatureTest test)
    {
        const int FirstBit = PatternBits + TriggerBits;
        return new WordCounter(test, test.Forbids ? default : BitOf(test, $"counter {test}", FirstBit, CueSet.Capacity - FirstBit));
    }

    public CueSet Of(FeatureSet word)
    {
        var bits = default(CueSet);
        foreach (var feature in word.Members())
            bits |= _ofAnyWordWith[(ulong)feature];
        foreach (var cue in _tests)
        {
            if (cue.Test.Passes(word))
                bits |= cue.Bit;
        }
        return bits;
    }

    private CueSet BitOf(FeatureTest test, string key, int firstBit, int bitCount)
    {
        if (_byText.TryGetValue(key, out var known))
            return known;
        var earlier = _tests.Count(cue => cue.FirstBit == firstBit);
        var bit = CueSet.Of(firstBit + (earlier % bitCount));
        _byText[key] = bit;
        _tests.Add(new Cue(test, bit, firstBit));
        return bit;
    }

    private CueSet BitOf(int[] cue)
    {
        var text = $"{new FeatureTest.Any(Array.ConvertAll(cue, feature => new FeatureTest.Has(feature)))}";
        if (_byText.TryGetValue(text, out var bit))
            return bit;
        var rarest = 0;
        for (var number = 1; number < PatternBits; number++)
            rarest = _loads[number] < _loads[rarest] ? number : rarest;
        _loads[rarest] += Frequency(cue);
        foreach (var feature in cue)
            _ofAnyWordWith.At((ulong)feature) |= CueSet.Of(rarest);
        return _byText[text] = CueSet.Of(rarest);
    }

    private double Frequency(int[] cue) => cue.Sum(frequency);

    /// <summary>Any branch will do, so the cue joins the rarest cue of each.</summary>
    private IEnumerable<int[]> Either(IEnumerable<IEnumerable<int[]>> branches)
    {
        var chosen = branches.Select(cues => cues.MinBy(Frequency)).ToList();
        return chosen.Contains(null) ? [] : [[.. chosen.SelectMany(cue => cue!).Distinct().Order()]];
    }

    private IEnumerable<int[]> Of(Expression expression) => expression switch
    {
        Expression.One one => Of(one.Test),
        Expression.Sequence sequence => sequence.Parts.SelectMany(Of),
        Expression.Choice choice => Either(choice.Options.Select(Of)),
        Expression.Capture capture => Of(capture.Body),
        Expression.Repeat { Least: > 0 } repeat => Of(repeat.Body),
        _ => [],
    };

    private IEnumerable<int[]> Of(FeatureTest test) => test switch
    {
        FeatureTest.Has has when OfFeature(has.Feature) is { } cue => [cue],
        FeatureTest.All all => all.Tests.SelectMany(Of),
        FeatureTest.Any any => Either(any.Tests.Select(Of)),
        _ => [],
    };

    /// <summary>The engine's own features are no cues, nor is one while its givers are being followed.</summary>
    private int[]? OfFeature(int feature)
    {
        if (Enum.IsDefined((BuiltIn)feature) || !_ofFeature.TryAdd(feature, null))
            return _ofFeature.GetValueOrDefault(feature);

        // A rule that needs the feature in order to give it only passes it on.
        var givers = (_givers.GetValueOrDefault(feature) ?? []).Where(needed => !needed.Any(expression => expression is Expression.One { Test: FeatureTest.Has has } && has.Feature == feature));
        return _ofFeature[feature] = Either([[[feature]], .. givers.Select(needed => needed.SelectMany(Of))]).FirstOrDefault();
    }

    private sealed record Cue(FeatureTest Test, CueSet Bit, int FirstBit);
}
