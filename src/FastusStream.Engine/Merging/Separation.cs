using FastusStream.Engine.Features;
using FastusStream.Engine.Patterns;

namespace FastusStream.Engine.Merging;

/// <summary>A domain's reason why two incidents are not one. All its parts must hold.</summary>
internal sealed class Separation(string name)
{
    public string Name => name;

    /// <summary>Both incidents fill the slot, and no fill of one can be a fill of the other. Only fills that pass the test count.</summary>
    public List<(SlotDefinition Slot, FeatureTest Test)> Differences { get; } = [];

    public List<Condition> Earlier { get; } = [];

    public List<Condition> Later { get; } = [];

    /// <summary>The least number of sentences from the one to the other.</summary>
    public int Distance { get; set; }

    public bool Holds(Incident earlier, Incident later, Situation situation)
    {
        if (later.Sentences[0].Number - earlier.Sentences[^1].Number < Distance || !Condition.AllHold(Later, later, situation) || !Condition.AllHold(Earlier, earlier, situation))
            return false;
        foreach (var (slot, test) in Differences)
        {
            if (Merger.Compare(earlier, later, slot, test, situation.Document) != Likeness.Different)
                return false;
        }
        return true;
    }
}
