namespace FastusStream.Engine;

/// <summary>An article is past one of the engine's <see cref="Limits"/>. The message gives the limit and the article's value.</summary>
internal sealed class LimitException(string message) : Exception(message);
