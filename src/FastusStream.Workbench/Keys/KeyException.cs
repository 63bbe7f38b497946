namespace FastusStream.Workbench.Keys;

/// <summary>An answer key, or an earlier score, cannot be read or does not fit the pack. The message says where and why.</summary>
internal sealed class KeyException(string message) : Exception(message);
