using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;

namespace FastusStream.Engine.Values;

/// <summary>How closely the text states a number.</summary>
internal enum Bound
{
    Exact,
    AtLeast,
    About,
    Vague,
}

/// <summary>How many things a phrase stands for.</summary>
/// <param name="Value">The number: the low end of a range, or the least that a vague word means.</param>
/// <param name="Bound">How closely it is stated.</param>
/// <param name="Max">The high end of a range.</param>
internal sealed record Quantity(double Value, Bound Bound, double? Max = null)
{
    // "Three of the 40" is counted by a group, which is counted by its figure. Links can form cycles, so the way down is bounded.
    private const int Depth = 4;

    public static readonly Quantity One = new(1, Bound.Exact);

    /// <summary>The bound as records spell it.</summary>
    public string BoundName => Bound == Bound.AtLeast ? "at-least" : Bound.ToString().ToLowerInvariant();

    /// <summary>Null if nothing counts the phrase.</summary>
    public static Quantity? Of(Phrase phrase)
    {
        var figure = phrase[Role.Count];
        for (var depth = 0; depth < Depth && figure?[Role.Count] is { } inner && !double.IsFinite(figure.Value); depth++)
            figure = inner;
        if (figure is null || !double.IsFinite(figure.Value))
            return null;
        var high = figure[Role.Max]?.Value;
        double? max = high > figure.Value ? Amounts.Rounded(high.Value) : null;
        return new Quantity(Amounts.Rounded(figure.Value), BoundOf(figure.Features), max);
    }

    /// <summary>Of two counts of one thing the first stands, unless it is only a vague word and the second is a number.</summary>
    public static Quantity? Better(Quantity? first, Quantity? second) =>
        first is null || (first.Bound == Bound.Vague && second is { Bound: not Bound.Vague }) ? second : first;

    private static Bound BoundOf(FeatureSet features)
    {
        if (features.Has(BuiltIn.VagueCount))
            return Bound.Vague;
        if (features.Has(BuiltIn.MinimumCount))
            return Bound.AtLeast;
        return features.Has(BuiltIn.ApproximateCount) ? Bound.About : Bound.Exact;
    }
}
