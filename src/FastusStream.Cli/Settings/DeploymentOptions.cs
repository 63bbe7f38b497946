using System.CommandLine;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Cli.Settings;

/// <summary>Whether a command follows the packs that are deployed to its group, and in which topic they are.</summary>
internal sealed class DeploymentOptions
{
    private readonly Option<string> topic = CommonOptions.PacksTopic();
    private readonly Option<bool> ownPacks = new("--own-packs")
    {
        Description = "Run the packs of --pack, and read no deployments. The packs topic is then not used.",
    };

    public DeploymentOptions(Command command)
    {
        command.Add(topic);
        command.Add(ownPacks);
    }

    /// <summary>Null if deployments are not followed.</summary>
    public Deployments? Read(ParseResult call, KafkaClients clients, KafkaAdmin admin) =>
        call.GetValue(ownPacks) ? null : new Deployments(clients, admin, call.GetRequiredValue(topic));
}
