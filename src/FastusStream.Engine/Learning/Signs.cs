using System.Globalization;

namespace FastusStream.Engine.Learning;

/// <summary>What a model is told about one question: named signs, each with a strength. They are not called features, which phrases have.</summary>
internal sealed class Signs
{
    /// <summary>For what the rules say, which starts with a lead over the many other signs, since training shrinks every weight alike.</summary>
    public const double Strong = 5;

    /// <summary>For signs that come many at a time.</summary>
    public const double Faint = 0.35;

    // An earlier model is never taken to be surer than this, either way.
    private const double LeastChance = 0.005;

    private static readonly int[] Steps = [0, 1, 2, 3, 5, 8, 15, 30, 60];

    public Dictionary<string, double> All { get; } = new() { [Weights.Bias] = 1 };

    public void Add(string sign, double strength = 1) => All.TryAdd(sign, strength);

    /// <summary>A count, rounded down to one of a few steps.</summary>
    public void AddCount(string sign, int count, double strength = 1) => Add(string.Create(CultureInfo.InvariantCulture, $"{sign}:{(count < 0 ? -1 : Steps.Last(step => step <= count))}"), strength);

    /// <summary>An earlier model's probability, as log odds. Nothing if that model was not asked.</summary>
    public void AddOdds(string sign, double? probability)
    {
        if (probability is { } known && Math.Clamp(known, LeastChance, 1 - LeastChance) is var chance)
        {
            Add(sign + "-odds", Math.Log(chance / (1 - chance)));
            Add(sign + "-chance", 2 * chance);
        }
    }

    public void AddAll(string prefix, IEnumerable<string> signs, double strength = 1)
    {
        foreach (var sign in signs)
            Add(prefix + sign, strength);
    }
}
