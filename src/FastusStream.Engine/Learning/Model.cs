using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Learning;

/// <summary>The decisions that weights can make, in the order in which they are made.</summary>
internal enum Decision
{
    /// <summary>Are these two incidents one?</summary>
    Merge,

    /// <summary>Does this candidate fill the slot?</summary>
    Fill,

    /// <summary>Is this template wanted?</summary>
    Keep,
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

    /// <summary>The phrases that are candidates for the slot, besides those that patterns found.</summary>
    public FeatureTest? Proposals { get; set; }

    /// <summary>The filters and <c>apart</c> rules whose verdict is only a sign to this model.</summary>
    public HashSet<string> Overruled { get; } = [];

    /// <summary>The probability that the first, second and each later answer needs.</summary>
    public double[] Thresholds { get; set; } = [0.5];

    /// <summary>How strongly training pulls the weights towards zero.</summary>
    public double Penalty { get; set; } = 1;

    public Weights? Weights { get; set; }

    public double Threshold(int accepted) => Thresholds[Math.Min(accepted, Thresholds.Length - 1)];
}
