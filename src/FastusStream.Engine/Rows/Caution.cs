namespace FastusStream.Engine.Rows;

/// <summary>One running total that is taken for an incident spoils a sum of many rows, so a larger toll needs more certainty.</summary>
internal static class Caution
{
    // Up to this toll, the likeliest answer stands.
    private const double OrdinaryToll = 20;

    // Each tenfold beyond it closes this share of the gap to certainty, up to the most.
    private const double PerTenfold = 0.33;
    private const double Most = 0.95;

    /// <summary>The probability that an answer with this toll needs, where one with a small toll needs the usual one.</summary>
    /// <param name="usual">The threshold for a small toll.</param>
    /// <param name="toll">The number of people.</param>
    /// <param name="source">The report that gives it.</param>
    public static double Threshold(double usual, double toll, Report? source)
    {
        // No running total is given for one day in one town.
        if (source is { Date.Days: 1 } && Array.Exists(source.Places, place => place.IsTown)
            && source.Tolls.Exists(each => each.Count == toll))
            return usual;
        var share = Math.Clamp(PerTenfold * Math.Log10(Math.Max(toll, 1) / OrdinaryToll), 0, Most);
        return usual + share * (1 - usual);
    }
}
