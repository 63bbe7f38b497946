using System.Collections.Concurrent;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>Numbers the features of one model. Several threads may use it.</summary>
internal sealed class FeatureIndex
{
    private readonly ConcurrentDictionary<ulong, int> _numbers = [];
    private readonly List<string> _names = [];

    public IReadOnlyList<string> Names => _names;

    public LabelledAlternative Label(List<NamedFeature> features, bool isRight) =>
        new([.. features.Select(NumberOf)], [.. features.Select(feature => (float)feature.Strength)], isRight);

    private int NumberOf(NamedFeature feature)
    {
        if (_numbers.TryGetValue(feature.Key, out var number))
            return number;
        lock (_names)
        {
            if (_numbers.TryAdd(feature.Key, _names.Count))
                _names.Add(feature.Name);
            return _numbers[feature.Key];
        }
    }
}
