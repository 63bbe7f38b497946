using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Rows.Ranking;

/// <summary>The decisions that turn an article's reports into rows, in the order in which they are made.</summary>
internal enum RowDecision
{
    /// <summary>Does this report tell of an incident of the domain?</summary>
    Relevance,

    /// <summary>Is this report about a current incident, a past one, or a tally?</summary>
    Timing,

    /// <summary>Which earlier row does this report belong to, if any?</summary>
    Link,

    Place,

    /// <summary>In which country is a place that no gazetteer has settled?</summary>
    Country,

    Date,

    /// <summary>Are these two rows one, now that each has its place and date?</summary>
    Join,

    Toll,
    Kind,
    Actor,

    /// <summary>Is this row published, and with which timing?</summary>
    Row,
}

/// <summary>A <c>model</c> statement with a <c>rank</c> line. It chooses one of the alternatives that the rules propose.</summary>
internal sealed class RowModel(string pack, string name, string file)
{
    public string Pack => pack;

    public string Name => name;

    /// <summary>Where its weights are, within its pack.</summary>
    public string File => file;

    public RowDecision Decision { get; set; }

    public SlotDefinition? Slot { get; set; }

    /// <summary>The name of the filter whose <c>choose</c> gives the candidates for a date or a place, and a score for each.</summary>
    public string? Guide { get; set; }

    /// <summary>The phrases that are candidates, besides those that patterns found.</summary>
    public FeatureTest? Proposals { get; set; }

    /// <summary>The tolls that it was trained on.</summary>
    public List<SlotDefinition> LearnedSlots { get; } = [];

    /// <summary>The proposed phrases whose own name is that of an actor, though no list has it.</summary>
    public FeatureTest? Organizations { get; set; }

    /// <summary>The phrases whose nationality stands for a state, as in "Russian drones".</summary>
    public FeatureTest? StateAgents { get; set; }

    /// <summary>The kinds of incident that have two actors.</summary>
    public List<string> TwoSidedKinds { get; } = [];

    /// <summary>The filters and <c>apart</c> rules whose verdict is only a feature to the models.</summary>
    public HashSet<string> Overruled { get; } = [];

    /// <summary>Its own pack and those that it imports. It has learned nothing about the patterns of any other.</summary>
    public HashSet<string> KnownPacks { get; } = [];

    public double Threshold { get; set; } = 0.5;

    /// <summary>How strongly training pulls the weights towards zero.</summary>
    public double Penalty { get; set; } = 1;

    public RankingWeights? Weights { get; set; }
}
