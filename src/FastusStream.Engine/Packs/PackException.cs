namespace FastusStream.Engine.Packs;

/// <summary>A pack that cannot be found or compiled, or a wrong setting. The message is for the pack's author.</summary>
public sealed class PackException : Exception
{
    internal PackException(string message)
        : base(message)
    {
    }
}
