using System.Runtime.Serialization;
using System.Text.Json;
using Akka.Actor;
using Akka.Serialization;
using FastusStream.Streaming.Monitoring;

namespace FastusStream.Streaming.Clustering;

/// <summary>
/// Messages between nodes, as JSON under a manifest that ends in a version. A new field needs no new
/// version, since readers pass over what they do not know. Any other change does.
/// </summary>
internal sealed class ClusterSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Dictionary<string, Type> Types = new()
    {
        ["ask-worker/1"] = typeof(AskWorker),
        ["worker-answer/1"] = typeof(WorkerAnswer),
        ["ask-cluster/1"] = typeof(AskCluster),
        ["cluster-answer/1"] = typeof(ClusterAnswer),
        ["our-members/1"] = typeof(OurMembers),
    };

    public override int Identifier => 1992;

    public override string Manifest(object o) => Types.Single(each => each.Value == o.GetType()).Key;

    public override byte[] ToBinary(object obj) => JsonSerializer.SerializeToUtf8Bytes(obj, obj.GetType(), ClusterStatus.Json);

    /// <summary>Akka drops a message on this exception, and keeps the connection.</summary>
    public override object FromBinary(byte[] bytes, string manifest) => Types.TryGetValue(manifest, out var type)
        ? JsonSerializer.Deserialize(bytes, type, ClusterStatus.Json)!
        : throw new SerializationException($"The message '{manifest}' comes from another release.");
}
