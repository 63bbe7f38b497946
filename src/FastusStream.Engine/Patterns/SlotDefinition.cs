using FastusStream.Engine.Features;

namespace FastusStream.Engine.Patterns;

internal enum SlotKind
{
    Entity,
    Date,
    Place,

    /// <summary>A sum of money, a percentage or another quantity.</summary>
    Amount,

    /// <summary>One fill, worked out from the incident's own features.</summary>
    Value,
}

/// <summary>A field whose value is that of the first row whose test the fill passes. A null value leaves the field out.</summary>
internal sealed record FieldTable((FeatureTest Test, string? Value)[] Rows)
{
    public string? Lookup(FeatureSet features)
    {
        foreach (var (test, value) in Rows)
        {
            if (test.Passes(features))
                return value;
        }
        return null;
    }
}

/// <summary>A slot of a domain's template. A field with no table is one of the engine's primitives.</summary>
internal sealed class SlotDefinition(string name, SlotKind kind, (string Name, FieldTable? Table)[] fields)
{
    public string Name => name;

    public SlotKind Kind => kind;

    public (string Name, FieldTable? Table)[] Fields => fields;

    /// <summary>Null unless it is a <c>toll</c> slot, which is a kind of entity slot.</summary>
    public TollDefinition? Toll { get; init; }

    /// <summary>Two descriptions that pass one of these may be of one thing, though their words differ.</summary>
    public List<FeatureTest> Alike { get; } = [];

    /// <summary>Two fills are of different things if one passes the first test of a pair and the other the second.</summary>
    public List<(FeatureTest One, FeatureTest Other)> Unlike { get; } = [];

    /// <summary>Two incidents that share a fill of this slot are likely to be one.</summary>
    public bool Identifies { get; set; }

    /// <summary>Where the first of a list of fills passes this, as in "in Cali and Bogota", each makes an event of its own.</summary>
    public FeatureTest? Splits { get; set; }

    /// <summary>The slot whose fills this one counts together, and what a phrase that does so must pass.</summary>
    public (SlotDefinition Slot, FeatureTest Test)? Totals { get; set; }

    /// <summary>A fill that has a name is shown by its fullest, wherever that stands, and without the words around it. One that has none loses its determiner.</summary>
    public bool ShowsName { get; set; }

    /// <summary>A description that says so little that it may be of any other fill.</summary>
    public FeatureTest? Vague { get; set; }

    /// <summary>A fill that passes this corrects the one that it merges with, and so its words and count stand.</summary>
    public FeatureTest? Revises { get; set; }

    /// <summary>A fill's text runs on through links in these roles, to phrases that pass the test.</summary>
    public List<(Phrases.Role Role, FeatureTest Test)> Extensions { get; } = [];
}
