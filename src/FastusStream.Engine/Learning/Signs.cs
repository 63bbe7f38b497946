using System.Globalization;

namespace FastusStream.Engine.Learning;

/// <summary>What a model is told about one question: named signs, each with a strength. They are not called features, which phrases have.</summary>
internal sealed class Signs
{
    private static readonly int[] Steps = [0, 1, 2, 3, 5, 8, 15, 30, 60];

    public Dictionary<string, double> All { get; } = new() { [Weights.Bias] = 1 };

    public void Add(string sign, double strength = 1) => All.TryAdd(sign, strength);

    /// <summary>A count, rounded down to one of a few steps.</summary>
    public void AddCount(string sign, int count) => Add(string.Create(CultureInfo.InvariantCulture, $"{sign}:{(count < 0 ? -1 : Steps.Last(step => step <= count))}"));

    public void AddAll(string prefix, IEnumerable<string> signs, double strength = 1)
    {
        foreach (var sign in signs)
            Add(prefix + sign, strength);
    }
}
