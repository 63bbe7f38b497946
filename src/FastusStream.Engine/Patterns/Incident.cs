using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Patterns;

/// <summary>What the patterns found about one clause or, after merging, about one event.</summary>
internal sealed class Incident(IncidentType type, Phrase anchor, Sentence sentence)
{
    public IncidentType Type { get; set; } = type;

    /// <summary>The phrase that first reported it.</summary>
    public Phrase Anchor => anchor;

    /// <summary>The sentences that report it.</summary>
    public List<Sentence> Sentences { get; } = [sentence];

    /// <summary>The features of its anchors, and those that rules have added.</summary>
    public FeatureSet Features { get; set; } = anchor.Features;

    /// <summary>Whether nothing but patterns marked Dependent have reported it.</summary>
    public bool IsDependent { get; set; } = true;

    /// <summary>The same for all the reports that abduction takes to be of one event, and null for the rest.</summary>
    public object? Event { get; set; }

    public double Confidence { get; set; }

    /// <summary>The patterns that reported it, each with its anchor.</summary>
    public List<Witness> Witnesses { get; } = [];

    public List<Filler> Fillers { get; } = [];

    /// <summary>The rules that would have discarded it, had a model not been given the last word.</summary>
    public List<string> Objections => field ??= [];

    /// <summary>The filters whose <c>choose</c> a model has done in their place.</summary>
    public List<string> Settled => field ??= [];

    public bool Has(SlotDefinition slot)
    {
        foreach (var filler in Fillers)
        {
            if (filler.Slot == slot)
                return true;
        }
        return false;
    }
}
