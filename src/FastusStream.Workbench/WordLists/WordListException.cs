namespace FastusStream.Workbench.WordLists;

/// <summary>A wrong recipe or a missing source. The message is for the pack's author.</summary>
internal sealed class WordListException(string message) : Exception(message);
