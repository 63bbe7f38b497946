namespace FastusStream.Engine.Learning;

/// <summary>A logistic regression.</summary>
internal sealed class Weights
{
    /// <summary>The sign that every question has.</summary>
    public const string Bias = "bias";

    public Dictionary<string, double> BySign { get; } = [];

    /// <summary>The probability that the answer is yes.</summary>
    public double Probability(Signs signs)
    {
        var sum = 0.0;
        foreach (var (sign, strength) in signs.All)
            sum += strength * BySign.GetValueOrDefault(sign);
        return 1 / (1 + Math.Exp(-sum));
    }
}
