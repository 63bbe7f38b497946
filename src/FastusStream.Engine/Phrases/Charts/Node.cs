using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases.Charts;

/// <summary>
/// A complete constituent over the items from <paramref name="start"/> up to <paramref name="end"/>. It changes no phrase:
/// only those of the chosen parse are built. A lower cost is a higher preference.
/// </summary>
internal sealed class Node(int start, int end, int head, FeatureSet features, double cost, Edge? parts)
{
    public int Start => start;

    public int End => end;

    public int Head => head;

    public FeatureSet Features => features;

    public double Cost => cost;

    /// <summary>The edge that it completes. Null for an item by itself.</summary>
    public Edge? Parts => parts;
}

/// <summary>A production that has taken some constituents, the last of them <paramref name="Last"/>, and has reached a state.</summary>
internal sealed record Edge(Production Production, int State, Node Last, int Label, Edge? Before)
{
    public int Start { get; } = Before?.Start ?? Last.Start;

    public double Cost { get; } = (Before?.Cost ?? Production.Cost) + Last.Cost;

    /// <summary>The part labelled <c>head</c>, else the first.</summary>
    public Node Head { get; } = Before is null || Label == (int)Role.Head ? Last : Before.Head;
}
