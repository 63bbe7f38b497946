namespace FastusStream.Streaming.Kafka;

/// <summary>The topics of one stream.</summary>
internal sealed record Topics(string Input = "articles", string Output = "templates", string DeadLetters = "dead-letters")
{
    /// <exception cref="SettingException">The stream would read what it writes.</exception>
    public Topics Checked() => Input != Output && Input != DeadLetters
        ? this
        : throw new SettingException($"the topic {Input} is both read and written, which would never end. Give each topic its own name.");
}
