using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using FastusStream.Engine.Packs;
using FastusStream.Streaming.Clustering;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Replaying;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Streaming.Tests;

/// <summary>What passes between releases: messages of the cluster, the status, deployed packs, and the name of a replay.</summary>
public class WireFormatTests() : TestKit(StreamSystem.Settings)
{
    private ClusterSerializer Serializer => new((ExtendedActorSystem)Sys);

    [Fact]
    public void Every_message_of_version_1_is_read_and_written_as_it_was()
    {
        Assert.Equal((1992, "fastus", "/user/status", "/user/membership"), (Serializer.Identifier, ClusterSettings.SystemName, StatusActor.Path, MembershipActor.Path));
        Assert.All(VersionOne.Json("cluster-messages.json").AsObject(), frozen =>
        {
            var message = Serializer.FromBinary(Encoding.UTF8.GetBytes(frozen.Value.ToJsonString()), frozen.Key);

            Assert.Equal(frozen.Key, Serializer.Manifest(message));
            VersionOne.AssertStillWritten(frozen.Value, Serializer.ToBinary(message));
        });
    }

    [Fact]
    public void A_status_of_version_1_is_read() => Assert.Equal(
        [7, null],
        ClusterStatus.Parse(Encoding.UTF8.GetBytes(VersionOne.Json("cluster-messages.json")["cluster-answer/1"]["status"].ToJsonString()), "it").Members.Select(member => member.Worker?.Lag));

    [Theory]
    [InlineData("""{"schemaVersion": 2, "members": 3}""", "it has version 2, and this release reads version 1")]
    [InlineData("""{"schemaVersion": 1}""", "it was not written by a worker")]
    [InlineData("<html>", "it was not written by a worker")]
    public void A_status_that_is_not_right_is_refused(string json, string reason) =>
        Assert.Equal(reason, Assert.Throws<InvalidDataException>(() => ClusterStatus.Parse(Encoding.UTF8.GetBytes(json), "it")).Message);

    /// <summary>A replay's only state is the offsets of its group.</summary>
    [Fact]
    public void A_replay_keeps_the_name_of_its_group() => Assert.Equal(
        "fastus-replay-d69b9f796177",
        new ReplayRequest(new("articles", "templates-replay", "dead-letters-replay"))
        {
            Name = "march",
            From = new DateTimeOffset(2026, 3, 10, 9, 0, 0, default),
            FromOffsets = new Dictionary<int, long> { [3] = 1200 },
        }.Group("fastus", [new("violence", "abc")]));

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
