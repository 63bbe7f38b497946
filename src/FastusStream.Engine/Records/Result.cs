namespace FastusStream.Engine.Records;

/// <summary>All that the packs found in one article. <see cref="Skipped"/> says why none could read it.</summary>
internal sealed record Result(Article Article, IReadOnlyList<PackVersion> Packs, IReadOnlyList<Template> Templates, string? Skipped = null);

/// <summary>The hash covers the pack's files, its imports, its settings and the engine's version.</summary>
internal sealed record PackVersion(string Name, string Hash);

/// <summary>One event. Slots stand in the pack's order, and none is empty.</summary>
internal sealed record Template(string Id, string Pack, string Type, double Confidence, IReadOnlyList<Slot> Slots)
{
    public IReadOnlyList<Fill> this[string slot] => Slots.FirstOrDefault(s => s.Name == slot)?.Fills ?? [];
}

internal sealed record Slot(string Name, IReadOnlyList<Fill> Fills);

/// <summary>One fact. <see cref="Text"/> is the article's own characters at the first evidence, or null when inferred.</summary>
internal sealed record Fill(string? Text, IReadOnlyList<Field> Fields, IReadOnlyList<Evidence> Evidence)
{
    public object? this[string field] => Fields.FirstOrDefault(f => f.Name == field).Value;
}

/// <summary>A named property of a fill. The value is a <see cref="string"/> or a finite <see cref="double"/>.</summary>
internal readonly record struct Field(string Name, object Value);

/// <summary>The rule behind a fill and, unless the rule inferred it from no words at all, where they stand.</summary>
internal readonly record struct Evidence(string Rule, Zone Zone, Extent? Extent);

internal enum Zone
{
    Text,
    Title,
}

/// <summary>Offsets in Unicode code points, end exclusive.</summary>
internal readonly record struct Extent(int Start, int End);
