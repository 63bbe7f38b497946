using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using FastusStream.Engine.Packs;
using FastusStream.Streaming.Clustering;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Streaming.Tests;

/// <summary>What passes between releases: messages of the cluster, and deployed packs.</summary>
public class WireFormatTests() : TestKit(StreamSystem.Settings)
{
    private ClusterSerializer Serializer => new((ExtendedActorSystem)Sys);

    [Fact]
    public void A_message_of_version_1_is_read_whatever_fields_a_later_release_adds()
    {
        var bytes = """{"status": {"group": "g", "packs": {"violence": "abc"}, "partitions": [1], "lag": 7, "novelty": true}}"""u8.ToArray();

        var answer = Assert.IsType<WorkerAnswer>(Serializer.FromBinary(bytes, "worker-answer/1"));

        Assert.Equal((7, "abc", "worker-answer/1"), (answer.Status.Lag, answer.Status.Packs["violence"], Serializer.Manifest(answer)));
        Assert.Throws<SerializationException>(() => Serializer.FromBinary(bytes, "worker-answer/2"));
    }

    [Theory]
    [InlineData("""{"schemaVersion": 2}""", "version 2")]
    [InlineData("""{"schemaVersion": 1}""", "not written by fastus deploy")]
    public void A_bundle_that_is_not_right_is_refused(string json, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => PackBundle.Parse(Encoding.UTF8.GetBytes(json)).Load()).Message);

    [Fact]
    public void A_bundle_reaches_no_folder()
    {
        var folder = Path.Combine(Repository.Root, "config", "packs", "english");
        PackBundle[] bundles = [new(1, [folder], [], []), new(1, ["a"], [], new() { ["a/pack.rules"] = $"format 1\nimport \"{folder}\"" })];

        Assert.All(bundles, bundle => Assert.Contains("Unknown pack", Assert.Throws<PackException>(bundle.Load).Message));
    }
}
