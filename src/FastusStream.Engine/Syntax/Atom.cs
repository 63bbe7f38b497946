namespace FastusStream.Engine.Syntax;

internal enum AtomKind
{
    Name,
    Quoted,
    Number,
    Mark,
    End,
}

/// <summary>The smallest piece of a rule file.</summary>
internal sealed record Atom(AtomKind Kind, string Text, Position Position)
{
    /// <summary>The pack whose file it stands in.</summary>
    public string Pack { get; init; } = "";

    /// <summary>Features and macros begin with a capital. Words, roles and keywords do not.</summary>
    public bool IsCapitalized => Kind == AtomKind.Name && char.IsUpper(Text[0]);

    public bool Is(string text) => Kind is AtomKind.Name or AtomKind.Mark && Text == text;

    public override string ToString() => Kind switch
    {
        AtomKind.End => "the end of the line",
        AtomKind.Quoted => $"\"{Text}\"",
        _ => $"'{Text}'",
    };
}
