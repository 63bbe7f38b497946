namespace FastusStream.Engine.Rows.Ranking;

internal static class Softmax
{
    /// <summary>Turns scores into probabilities that add up to 1, in place.</summary>
    public static void Apply(Span<double> scores)
    {
        var highest = double.NegativeInfinity;
        foreach (var score in scores)
            highest = Math.Max(highest, score);

        var sum = 0.0;
        foreach (ref var score in scores)
        {
            score = Math.Exp(score - highest);
            sum += score;
        }

        foreach (ref var score in scores)
            score /= sum;
    }
}
