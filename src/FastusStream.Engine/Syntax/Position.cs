using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Syntax;

/// <summary>A place in a pack's file. Lines and columns count from 1.</summary>
internal readonly record struct Position(string File, int Line, int Column)
{
    public PackException Error(string message) => new($"{this}: {message}");

    /// <summary>An error for a name that is none of <paramref name="known"/>, with the nearest of them or else <paramref name="advice"/>.</summary>
    public PackException Unknown(string what, string name, IEnumerable<string> known, string? advice = null) =>
        Error(Suggestion.ForUnknown(what, name, known, advice));

    public override string ToString() => $"{File}:{Line}:{Column}";
}
