namespace FastusStream.Engine.Learning;

/// <summary>A logistic regression for each possible answer. A question of yes or no has the one answer <see cref="Yes"/>.</summary>
internal sealed class Weights
{
    public const string Yes = "yes";

    /// <summary>The sign that every question has.</summary>
    public const string Bias = "bias";

    public SortedDictionary<string, Dictionary<string, double>> ByAnswer { get; } = new(StringComparer.Ordinal);

    public void Set(string answer, string sign, double weight)
    {
        ByAnswer.TryAdd(answer, []);
        ByAnswer[answer][sign] = weight;
    }

    /// <summary>The likeliest answer, with its probability.</summary>
    public (string Answer, double Probability) Best(Signs signs)
    {
        var best = (Answer: "", Probability: 0.0);
        foreach (var (answer, weights) in ByAnswer)
        {
            var sum = 0.0;
            foreach (var (sign, strength) in signs.All)
                sum += strength * weights.GetValueOrDefault(sign);
            if (1 / (1 + Math.Exp(-sum)) is var probability && probability > best.Probability)
                best = (answer, probability);
        }
        return best;
    }
}
