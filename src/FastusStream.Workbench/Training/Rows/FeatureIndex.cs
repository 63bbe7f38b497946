using System.Collections.Concurrent;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Rows.Ranking;

namespace FastusStream.Workbench.Training.Rows;

/// <summary>Numbers the features of one model. Several threads may use it.</summary>
internal sealed class FeatureIndex
{
    private readonly ConcurrentDictionary<ulong, int> _numbers = [];
    private readonly List<string> _names = [];

    public IReadOnlyList<string> Names => _names;

    public LabelledAlternative Label(Alternative alternative, bool isRight)
    {
        var features = new Signs(withBias: false);
        alternative.Describe(features);
        var distinct = features.Compact().Added;
        var numbers = new int[distinct.Length];
        var strengths = new float[distinct.Length];
        for (var i = 0; i < distinct.Length; i++)
        {
            numbers[i] = NumberOf(distinct[i]);
            strengths[i] = distinct[i].Strength;
        }

        return new LabelledAlternative(numbers, strengths, isRight);
    }

    private int NumberOf(in Sign feature)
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
