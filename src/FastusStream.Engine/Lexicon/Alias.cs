namespace FastusStream.Engine.Lexicon;

/// <summary>The one name that a group or a state is published under. <paramref name="Country"/> is a state's ISO code.</summary>
internal sealed record Alias(string Name, string? Country);
