using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace FastusStream.Streaming;

/// <summary>Stands in for Akka's JSON serializer, which is slow to load, in a system whose messages never leave the process.</summary>
internal sealed class NoSerializer : Serializer
{
    /// <summary>Akka passes the JSON serializer's settings.</summary>
    public NoSerializer(ExtendedActorSystem system, Config _)
        : base(system)
    {
    }

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => throw Refusal();

    public override object FromBinary(byte[] bytes, Type type) => throw Refusal();

    private static NotSupportedException Refusal() => new("The cascade's actor system is local, and serializes nothing.");
}
