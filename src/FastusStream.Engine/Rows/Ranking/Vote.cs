namespace FastusStream.Engine.Rows.Ranking;

/// <summary>The alternatives that give one answer, such as all mentions of one town.</summary>
/// <param name="Best">The index of the likeliest of them.</param>
/// <param name="Probability">The sum of their probabilities.</param>
internal readonly record struct Vote(int Best, double Probability)
{
    /// <summary>Groups the alternatives by the answer that each gives, the likeliest answer first.</summary>
    public static List<Vote> Count<TAnswer>(double[] probabilities, Func<int, TAnswer> answerOf)
    {
        var answers = new List<TAnswer>();
        var votes = new List<Vote>();
        for (var index = 0; index < probabilities.Length; index++)
        {
            var answer = answerOf(index);
            var at = answers.IndexOf(answer);
            if (at < 0)
            {
                answers.Add(answer);
                votes.Add(new Vote(index, probabilities[index]));
                continue;
            }

            var best = probabilities[index] > probabilities[votes[at].Best] ? index : votes[at].Best;
            votes[at] = new Vote(best, votes[at].Probability + probabilities[index]);
        }

        votes.Sort((one, other) => (other.Probability, one.Best).CompareTo((one.Probability, other.Best)));
        return votes;
    }
}
