namespace FastusStream.Workbench.Keys;

/// <summary>One event that an answer key holds. An optional one costs nothing if it is missed.</summary>
internal sealed record KeyTemplate(string[] Types, bool IsOptional, Dictionary<string, List<KeyFill>> Slots)
{
    public IReadOnlyList<KeyFill> this[string slot] => Slots.GetValueOrDefault(slot) ?? [];
}

/// <summary>One thing in a slot: each way to write it and, if those are names, each title or description of it.</summary>
internal sealed record KeyFill(List<string> Forms)
{
    public List<string> Descriptions { get; } = [];
}
