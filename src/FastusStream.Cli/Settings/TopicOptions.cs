using System.CommandLine;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Cli.Settings;

/// <summary>The names of a stream's topics.</summary>
internal sealed class TopicOptions
{
    private static readonly Topics Usual = new();

    private readonly Option<string> input = Topic("--input-topic", "The topic of articles.", Usual.Input);
    private readonly Option<string> output = Topic("--output-topic", "The topic of results.", Usual.Output);
    private readonly Option<string> deadLetters = Topic("--dead-letter-topic", "The topic of articles that failed.", Usual.DeadLetters);

    public TopicOptions(Command command)
    {
        command.Add(input);
        command.Add(output);
        command.Add(deadLetters);
    }

    public static Option<string> Topic(string name, string description, string? byDefault = null)
    {
        var option = new Option<string>(name) { Description = description, HelpName = "TOPIC" };
        if (byDefault is not null)
            option.DefaultValueFactory = _ => byDefault;
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var topic }] && (topic is "" or "." or ".." or { Length: > 249 } || !topic.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' or '-')))
                result.AddError($"{name}: '{topic}' is no name for a topic. Kafka allows up to 249 letters, digits, dots, hyphens and underscores.");
        });
        return option;
    }

    public Topics Read(ParseResult call) => new(call.GetRequiredValue(input), call.GetRequiredValue(output), call.GetRequiredValue(deadLetters));

    /// <summary>A replay keeps its output apart from the live topics, unless this very call names where it goes.</summary>
    public Topics ReadForReplay(ParseResult call, bool ofDeadLetters)
    {
        var live = Read(call);
        return new Topics(
            ofDeadLetters ? live.DeadLetters : live.Input,
            call.IsOnCommandLine(output) ? live.Output : $"{live.Output}-replay",
            call.IsOnCommandLine(deadLetters) && !ofDeadLetters ? live.DeadLetters : $"{live.DeadLetters}-replay");
    }
}
