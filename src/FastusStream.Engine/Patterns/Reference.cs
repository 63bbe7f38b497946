using FastusStream.Engine.Features;

namespace FastusStream.Engine.Patterns;

internal enum Agreement
{
    None,

    /// <summary>Both phrases have the same head word.</summary>
    Head,

    /// <summary>One's name is a short form of the other's.</summary>
    Name,
}

/// <summary>
/// A rule for finding what a mention refers to. Each test of <paramref name="Antecedents"/> is tried in turn,
/// over this sentence and up to <paramref name="Within"/> before it.
/// </summary>
internal sealed record Reference(string Name, FeatureTest Mention, FeatureTest[] Antecedents, Agreement Agreement, int Within, FeatureEdit Edit);
