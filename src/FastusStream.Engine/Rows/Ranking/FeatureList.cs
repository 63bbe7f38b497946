using System.Runtime.InteropServices;

namespace FastusStream.Engine.Rows.Ranking;

/// <summary>
/// What a ranking model is told about an alternative: named features, each with a strength, and other lists as its parts. A name counts
/// once in a list. A list that many alternatives share remembers its score, so it costs little after the first.
/// </summary>
internal sealed class FeatureList(FeaturePool pool)
{
    /// <summary>For features that come many at a time.</summary>
    public const double Faint = 0.35;

    // An earlier model is never taken to be surer than this, either way.
    private const double LeastChance = 0.005;

    private static readonly (int Least, string Name)[] Steps =
        [(60, ":60"), (30, ":30"), (15, ":15"), (8, ":8"), (5, ":5"), (3, ":3"), (2, ":2"), (1, ":1"), (0, ":0"), (int.MinValue, ":-1")];

    private readonly List<(ulong Key, float Strength)> _features = [];
    private readonly List<(FeatureList List, string? Suffix, double Strength)> _parts = [];
    private readonly List<(RankingWeights Weights, ulong Suffix, double Score)> _scores = [];

    // The parts of each feature's name, which only training and explaining need.
    private readonly List<(string Prefix, string Value, string? Other)> _names = [];
    private bool _isDistinct;

    public void Add(string name, double strength = 1) => Add(name, "", strength);

    public void Add(string prefix, string value, double strength = 1) =>
        Add(FeatureKey.Of(value, FeatureKey.Of(prefix)), prefix, value, null, strength);

    /// <summary>A feature of two values together.</summary>
    public void Add(string prefix, string value, string other, double strength = 1) =>
        Add(FeatureKey.Of(other, FeatureKey.Of(" ", FeatureKey.Of(value, FeatureKey.Of(prefix)))), prefix, value, other, strength);

    public void AddAll(string prefix, ReadOnlySpan<string> values, double strength = 1)
    {
        var key = FeatureKey.Of(prefix);
        foreach (var value in values)
            Add(FeatureKey.Of(value, key), prefix, value, null, strength);
    }

    /// <summary>A count, rounded down to one of a few steps.</summary>
    public void AddCount(string name, int count)
    {
        var step = 0;
        while (count < Steps[step].Least)
            step++;
        Add(name, Steps[step].Name);
    }

    /// <summary>An earlier model's probability, as it is and as log odds. Nothing if that model was not asked.</summary>
    public void AddOdds(string name, double? probability)
    {
        if (probability is not { } known)
            return;
        var chance = Math.Clamp(known, LeastChance, 1 - LeastChance);
        Add(name, "-odds", Math.Log(chance / (1 - chance)));
        Add(name, "-chance", 2 * chance);
    }

    /// <summary>Adds a list that is complete. Its features are not copied.</summary>
    public void Add(FeatureList part) => _parts.Add((part, null, 1));

    /// <summary>The same with a suffix on each name. A part of the part must have none.</summary>
    public void AddFor(FeatureList part, string suffix, double strength = 1) => _parts.Add((part, suffix, strength));

    /// <summary>Many values that the article has in one array, such as a sentence's words. Their list is made once.</summary>
    public void AddBag(string prefix, string[] values, double strength) => _parts.Add((pool.Bag(prefix, values), null, strength));

    public double Score(RankingWeights weights, ulong suffix = 0)
    {
        foreach (var known in CollectionsMarshal.AsSpan(_scores))
        {
            if (known.Suffix == suffix && known.Weights == weights)
                return known.Score;
        }

        KeepDistinct();
        var score = 0.0;
        foreach (var (key, strength) in CollectionsMarshal.AsSpan(_features))
            score += strength * weights[FeatureKey.With(key, suffix)];
        foreach (var part in CollectionsMarshal.AsSpan(_parts))
            score += part.Strength * part.List.Score(weights, suffix + FeatureKey.OfSuffix(part.Suffix));
        _scores.Add((weights, suffix, score));
        return score;
    }

    /// <summary>Its own features and those of its parts. The pool must keep names.</summary>
    public void Flatten(List<NamedFeature> all, string? suffix = null, double strength = 1)
    {
        KeepDistinct();
        var suffixKey = FeatureKey.OfSuffix(suffix);
        for (var i = 0; i < _features.Count; i++)
            all.Add(new NamedFeature(FeatureKey.With(_features[i].Key, suffixKey), _names[i], suffix, _features[i].Strength * strength));
        foreach (var part in _parts)
            part.List.Flatten(all, part.Suffix ?? suffix, part.Strength * strength);
    }

    public void Clear()
    {
        _features.Clear();
        _parts.Clear();
        _scores.Clear();
        _names.Clear();
        _isDistinct = false;
    }

    private void Add(ulong key, string prefix, string value, string? other, double strength)
    {
        _features.Add((key, (float)strength));
        if (pool.KeepsNames)
            _names.Add((prefix, value, other));
    }

    private void KeepDistinct()
    {
        if (_isDistinct)
            return;
        _isDistinct = true;
        var seen = pool.EmptySet();
        var count = 0;
        for (var i = 0; i < _features.Count; i++)
        {
            if (!seen.Add(_features[i].Key))
                continue;
            if (pool.KeepsNames)
                _names[count] = _names[i];
            _features[count++] = _features[i];
        }

        CollectionsMarshal.SetCount(_features, count);
    }
}
