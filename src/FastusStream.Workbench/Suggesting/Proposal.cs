namespace FastusStream.Workbench.Suggesting;

/// <summary>Something that the pack lacks, as lines of the rule language.</summary>
/// <param name="Score">How much it promises, for ranking.</param>
/// <param name="Counts">What speaks for it, in a sentence.</param>
/// <param name="Lines">The statement.</param>
/// <param name="Examples">Where it was seen, the shortest sentences first.</param>
internal sealed record Proposal(double Score, string Counts, string[] Lines, Sighting[] Examples)
{
    /// <summary>For a pattern, the label of the group that it captures.</summary>
    public string? Label { get; init; }

    /// <summary>
    /// Riloff's RlogF: how often it is right, times the logarithm of how much it finds. One imagined miss is added,
    /// so that two cases of two do not count as certainty.
    /// </summary>
    public static double Rank(int right, int tried, int gains) => (double)right / (tried + 1) * Math.Log2(1 + gains);

    public static Sighting[] Shortest(IEnumerable<Sighting> sightings) => [.. sightings.OrderBy(sighting => sighting.Sentence.Length).DistinctBy(sighting => sighting.Article).Take(4)];
}
