using System.CommandLine;
using FastusStream.Formats.Output;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Cli.Settings;

/// <summary>Single options that several commands take.</summary>
internal static class CommonOptions
{
    public static NumberOption Workers() =>
        new("--workers", 1, 256, Math.Min(Environment.ProcessorCount, 256)) { Description = "How many lanes run the cascade, each on a thread." };

    public static Option<string> PacksTopic() => TopicOptions.Topic("--packs-topic", "The topic that keeps each group's deployed packs.", Deployments.UsualTopic);

    public static Option<string> Output(string? byDefault = null) =>
        new Option<string>("--output")
        {
            Description = byDefault is null ? "The format of the results on standard output: table on a terminal, else jsonl." : "The format of the results on standard output.",
            DefaultValueFactory = _ => byDefault ?? (Console.IsOutputRedirected ? "jsonl" : "table"),
        }.OneOf([.. ResultFormats.ByName.Keys]);
}
