namespace FastusStream.Engine.Rows.Ranking;

/// <summary>The alternatives that give one answer, such as all mentions of one town.</summary>
/// <param name="Best">The index of the likeliest of them.</param>
/// <param name="Probability">The sum of their probabilities.</param>
internal readonly record struct Vote(int Best, double Probability)
{
    /// <summary>Groups the alternatives by the answer that each gives, the likeliest answer first.</summary>
    public static List<Vote> Count<TAnswer>(double[] probabilities, Func<int, TAnswer> answerOf) =>
    [
        .. Enumerable.Range(0, probabilities.Length)
            .GroupBy(answerOf)
            .Select(same => new Vote(same.MaxBy(index => probabilities[index]), same.Sum(index => probabilities[index])))
            .OrderByDescending(vote => vote.Probability),
    ];
}
