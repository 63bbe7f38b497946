using FastusStream.Engine.Abduction;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Merging;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Rows;

namespace FastusStream.Engine;

/// <summary>The compiled patterns, merge rules and template of one requested pack.</summary>
internal sealed record Domain(string Pack, Recognizer Recognizer, Merger Merger, TemplateWriter Writer)
{
    public required IReadOnlyDictionary<string, IncidentType> Types { get; init; }

    public required IReadOnlyList<SlotDefinition> Slots { get; init; }

    public required IReadOnlyList<Model> Models { get; init; }

    /// <summary>Takes the merger's place, if the pack has models that rank.</summary>
    public RowBuilder? Rows { get; init; }

    /// <summary>Null unless abduction is in force.</summary>
    public Theory? Theory { get; init; }

    /// <summary>The published confidence that a template needs.</summary>
    public required double MinConfidence { get; init; }
}
