using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Explaining;

/// <summary>What each stage made of an article, in words for the rules' author.</summary>
internal sealed record Explanation(Result Result, IReadOnlyList<Section> Sections)
{
    public const string WhyNot = "why-not";

    /// <summary>The sections that every explanation has, in order.</summary>
    public static readonly string[] Stages = ["triggers", "names", "groups", "clauses", "rules", "references", "patterns", "abduction", "screens", "merging", "filters"];
}

internal sealed record Section(string Stage, IReadOnlyList<Note> Notes);

/// <summary>One line of an explanation, with those that stand under it.</summary>
/// <param name="Label">What kind of thing, or what verdict.</param>
/// <param name="Words">The article's own words that it is about.</param>
/// <param name="Remark">What is to be said of them.</param>
/// <param name="Rule">The rule behind it.</param>
internal sealed record Note(string Label, string? Words = null, string? Remark = null, string? Rule = null)
{
    public List<Note> Details { get; init; } = [];
}
