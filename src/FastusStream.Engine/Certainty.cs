namespace FastusStream.Engine;

/// <summary>Weights from -1 (surely not) to 1 (surely so).</summary>
internal static class Certainty
{
    /// <summary>MYCIN's formula, as FACILE used it. The order of the evidence does not matter.</summary>
    public static double Combine(double one, double other) =>
        one >= 0 && other >= 0 ? one + other - one * other
        : one <= 0 && other <= 0 ? one + other + one * other
        : one + other == 0 ? 0
        : (one + other) / (1 - Math.Min(Math.Abs(one), Math.Abs(other)));
}
