namespace FastusStream.Workbench.Keys;

/// <summary>
/// One event that an answer key holds, or that is compared with one. An optional one costs nothing if it is missed.
/// One with no type stands for all the events of its article together.
/// </summary>
internal sealed record KeyTemplate(string[] Types, bool IsOptional, Dictionary<string, List<KeyFill>> Slots)
{
    public IReadOnlyList<KeyFill> this[string slot] => Slots.GetValueOrDefault(slot) ?? [];

    public void Add(string slot, KeyFill fill) => (Slots.TryGetValue(slot, out var fills) ? fills : Slots[slot] = []).Add(fill);
}

/// <summary>One thing in a slot: each way to write it.</summary>
internal sealed record KeyFill(List<string> Forms)
{
    /// <summary>If the forms are names, each title or description of their bearer.</summary>
    public List<string> Descriptions { get; } = [];

    /// <summary>If it is a property, each way to write the thing that has it.</summary>
    public List<string> Referents { get; init; } = [];

    public bool IsOptional { get; init; }

    /// <summary>If it was extracted, the rule that found it.</summary>
    public string? Rule { get; init; }

    public override string ToString() => (IsOptional ? "? " : "") + string.Join(" / ", Forms) + (Referents.Count > 0 ? $": {Referents[0]}" : "");
}
