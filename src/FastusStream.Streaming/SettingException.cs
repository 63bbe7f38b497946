namespace FastusStream.Streaming;

/// <summary>A setting that cannot work. The message says what to change, and holds no secret.</summary>
internal sealed class SettingException(string message) : Exception(message);
