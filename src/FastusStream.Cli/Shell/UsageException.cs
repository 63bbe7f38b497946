namespace FastusStream.Cli.Shell;

/// <summary>A wrong call or setting. The message says what to change.</summary>
internal sealed class UsageException(string message) : Exception(message);
