namespace FastusStream.Engine.Records;

/// <summary>All that the packs found in one article.</summary>
/// <param name="Article">The article that was read.</param>
/// <param name="Packs">The packs that ran.</param>
/// <param name="Templates">One for each event. There may be none.</param>
/// <param name="Skipped">Why no pack could read the article: <c>language</c>. Otherwise null.</param>
public sealed record Result(Article Article, IReadOnlyList<PackVersion> Packs, IReadOnlyList<Template> Templates, string? Skipped = null);

/// <summary>A pack as it was compiled.</summary>
/// <param name="Name">The pack's name.</param>
/// <param name="Hash">Covers the pack's files, its imports, its settings and the engine's version.</param>
public sealed record PackVersion(string Name, string Hash);

/// <summary>One event.</summary>
/// <param name="Id">A hash, which is the same whenever the same packs read the same article.</param>
/// <param name="Pack">The pack that found it.</param>
/// <param name="Type">One of the pack's types, such as <c>kidnapping</c>.</param>
/// <param name="Confidence">From 0 to 1.</param>
/// <param name="Slots">In the pack's order. None is empty.</param>
public sealed record Template(string Id, string Pack, string Type, double Confidence, IReadOnlyList<Slot> Slots)
{
    /// <summary>The fills of a slot. One that is empty or unknown has none.</summary>
    public IReadOnlyList<Fill> this[string slot] => Slots.FirstOrDefault(s => s.Name == slot)?.Fills ?? [];
}

/// <summary>A role in an event, and what fills it.</summary>
/// <param name="Name">One of the pack's slots, such as <c>victim</c>.</param>
/// <param name="Fills">At least one.</param>
public sealed record Slot(string Name, IReadOnlyList<Fill> Fills);

/// <summary>One fact.</summary>
/// <param name="Text">The article's own characters at the first evidence, or null when no words gave the fact.</param>
/// <param name="Fields">What the words were understood as, such as a date's <c>value</c> or a victim's <c>count</c>.</param>
/// <param name="Evidence">The rules and words behind it.</param>
public sealed record Fill(string? Text, IReadOnlyList<Field> Fields, IReadOnlyList<Evidence> Evidence)
{
    /// <summary>The value of a field, or null if the fill has no such field.</summary>
    public object? this[string field] => Fields.FirstOrDefault(f => f.Name == field).Value;
}

/// <summary>A named property of a fill.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Value">A <see cref="string"/> or a finite <see cref="double"/>. A flag, such as <c>inferred</c>, is "true".</param>
public readonly record struct Field(string Name, object Value)
{
    /// <summary>Whether it is a flag, which JSON has as a boolean.</summary>
    internal bool IsBoolean { get; private init; }

    internal static Field Boolean(string name, bool value) => new(name, value ? "true" : "false") { IsBoolean = true };
}

/// <summary>Why a fill was made.</summary>
/// <param name="Rule">The pack and the rule, such as <c>violence/kidnap</c>.</param>
/// <param name="Zone">The part of the article that the offsets count in.</param>
/// <param name="Extent">The words, or null if the rule inferred the fill from no words at all.</param>
public readonly record struct Evidence(string Rule, Zone Zone, Extent? Extent);

/// <summary>A part of an article.</summary>
public enum Zone
{
    /// <summary><see cref="Article.Text"/>.</summary>
    Text,

    /// <summary><see cref="Article.Title"/>.</summary>
    Title,
}

/// <summary>Offsets in Unicode code points. After a character such as an emoji they are less than a string's indexes.</summary>
/// <param name="Start">The first code point.</param>
/// <param name="End">The one after the last.</param>
public readonly record struct Extent(int Start, int End);
