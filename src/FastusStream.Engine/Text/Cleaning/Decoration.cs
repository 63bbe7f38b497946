namespace FastusStream.Engine.Text.Cleaning;

/// <summary>How much something that is left out separates the words on its two sides, from least to most.</summary>
internal enum Gap
{
    /// <summary>It may stand inside a word.</summary>
    None,
    Space,
    Line,
    Paragraph,
}

/// <summary>A tag, an emoji or the like, which is no part of the wording. It ends at <paramref name="End"/>.</summary>
internal readonly record struct Decoration(int End, Gap Gap);
