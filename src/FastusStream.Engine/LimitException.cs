namespace FastusStream.Engine;

/// <summary>An article is past one of the engine's limits. The message gives the limit and the article's value.</summary>
public sealed class LimitException : Exception
{
    internal LimitException(string message)
        : base(message)
    {
    }
}
