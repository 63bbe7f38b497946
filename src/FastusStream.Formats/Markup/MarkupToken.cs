namespace FastusStream.Formats.Markup;

internal enum MarkupKind
{
    Text,
    Open,
    Close,

    /// <summary>Something here cannot be read, and the value says why.</summary>
    Flaw,
}

/// <summary>Text with its entities replaced, or a tag's name in lower case. An empty element gives both its tags.</summary>
internal readonly record struct MarkupToken(MarkupKind Kind, string Value, long Line, IReadOnlyList<(string Name, string Value)>? Attributes = null);
