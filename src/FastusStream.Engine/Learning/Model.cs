using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The decisions that weights can make, in the order in which they are made.</summary>
internal enum Decision
{
    /// <summary>Is this sentence worth parsing? Its weights are the scores of n-grams, and no regression.</summary>
    Relevance,

    /// <summary>Does the article report a wanted event?</summary>
    Article,

    /// <summary>Does this sentence tell of one?</summary>
    Sentence,

    /// <summary>Does this thing fill the slot in any wanted event?</summary>
    Part,

    /// <summary>Is this report about that earlier incident?</summary>
    Merge,

    /// <summary>Does this candidate fill the slot of this incident?</summary>
    Fill,

    /// <summary>Does it still, now that every other candidate has been weighed?</summary>
    Review,

    /// <summary>Now that they have their fills, are these two incidents one?</summary>
    Join,

    /// <summary>Is this incident of the model's type, and not just of the type above?</summary>
    Type,

    /// <summary>Is this template wanted?</summary>
    Keep,

    /// <summary>Is this its date, or one of its places? It comes after Keep, to which an old date or a far place says much.</summary>
    Setting,

    /// <summary>Are these the words that name this fill?</summary>
    Naming,

    /// <summary>Are these the words that describe this fill?</summary>
    Wording,

    /// <summary>Does this field of this fill have this value?</summary>
    Field,

    /// <summary>How likely is it that a reader wants this template, as it will be published?</summary>
    Confidence,
}

/// <summary>A pack's <c>model</c> statement. Without <see cref="Weights"/> it decides nothing, and the rules' answer stands.</summary>
internal sealed class Model(string pack, string name, string file)
{
    public string Pack => pack;

    public string Name => name;

    /// <summary>Where its weights are, within its pack.</summary>
    public string File => file;

    public Decision Decision { get; set; }

    public SlotDefinition? Slot { get; set; }

    public (string Name, FieldTable Table)? Field { get; set; }

    /// <summary>The type that it decides on.</summary>
    public IncidentType? Type { get; set; }

    /// <summary>The listed names that may be signs, for all the domain's models.</summary>
    public FeatureTest? Names { get; set; }

    /// <summary>The phrases that are candidates for the slot, besides those that patterns found. For relevance, the keywords of the antifilter.</summary>
    public FeatureTest? Proposals { get; set; }

    /// <summary>The filters and <c>apart</c> rules whose verdict is only a sign to this model.</summary>
    public HashSet<string> Overruled { get; } = [];

    /// <summary>The probability that the first, second and each later answer needs.</summary>
    public double[] Thresholds { get; set; } = [0.5];

    /// <summary>How strongly training pulls the weights towards zero.</summary>
    public double Penalty { get; set; } = 1;

    /// <summary>How many decision trees training adds to the regression.</summary>
    public int Trees { get; set; }

    public Weights? Weights { get; set; }

    public double Threshold(int accepted) => Thresholds[Math.Min(accepted, Thresholds.Length - 1)];
}
