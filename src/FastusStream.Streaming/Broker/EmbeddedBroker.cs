using System.Net;
using System.Runtime.InteropServices;
using Confluent.Kafka;

namespace FastusStream.Streaming.Broker;

/// <summary>
/// librdkafka's in-memory broker, on loopback. It serves the demo and the tests, and is no place for data
/// that matters: see <see cref="PartitionBytes"/>.
/// </summary>
internal sealed class EmbeddedBroker : IDisposable
{
    /// <summary>Past this, a partition's oldest records are dropped without a word.</summary>
    public const int PartitionBytes = 5 << 20;

    /// <summary>How its cluster id starts, by which a client knows it.</summary>
    public const string ClusterIdPrefix = "mockCluster";

    private const int Node = 1, DeadNode = 2;
    private const short ProduceRequest = 0;

    private readonly PortForwarder? forwarder;
    private readonly nint owner, cluster;
    private readonly List<TopicPartition> created = [];
    private bool hasDeadNode;

    /// <param name="port">The port to listen on, or 0 for any free one.</param>
    public EmbeddedBroker(int port = 0)
    {
        owner = MockApi.CreateOwner();
        cluster = owner == 0 ? 0 : MockApi.Create(owner, brokers: 1);
        if (cluster == 0)
            throw new IOException("the embedded broker cannot listen on 127.0.0.1");

        MockApi.SetController(cluster, Node); // Without one, a client cannot ask for the cluster's id.

        // One machine needs none of the patience that a network does.
        MockApi.SetFirstRebalanceDelay(cluster, 100);
        MockApi.SetHeartbeatInterval(cluster, 250);
        MockApi.SetSessionTimeout(cluster, 10_000);

        Address = Marshal.PtrToStringUTF8(MockApi.Address(cluster))!;
        if (port == 0)
            return;
        try
        {
            forwarder = new PortForwarder(port, IPEndPoint.Parse(Address));
        }
        catch (SettingException)
        {
            Dispose();
            throw;
        }

        Address = $"127.0.0.1:{port}";
        MockApi.Advertise(cluster, Node, "127.0.0.1", port);
    }

    public string Address { get; }

    public void CreateTopic(string topic, int partitions)
    {
        Check(MockApi.CreateTopic(cluster, topic, partitions, replicas: 1));
        created.AddRange(Enumerable.Range(0, partitions).Select(partition => new TopicPartition(topic, partition)));
    }

    public void DeleteTopic(string topic)
    {
        Check(MockApi.DeleteTopic(cluster, topic));
        created.RemoveAll(partition => partition.Topic == topic);
    }

    /// <summary>Drops every connection and refuses new ones, or takes them again. The records stay.</summary>
    public void SetDown(bool down) => Check(down ? MockApi.SetDown(cluster, Node) : MockApi.SetUp(cluster, Node));

    /// <summary>
    /// Hands a partition to a node that is down, so that writes to it wait, or takes it back. The group keeps its
    /// coordinator. A partition with no leader at all would crash the library.
    /// </summary>
    public void SetStalled(string topic, int partition, bool stalled, string group)
    {
        if (!hasDeadNode)
        {
            hasDeadNode = true;
            Check(MockApi.SetCoordinator(cluster, "group", group, Node));
            Check(MockApi.AddBroker(cluster, DeadNode));
            Check(MockApi.SetDown(cluster, DeadNode));

            // A new node is given its share of all partitions.
            foreach (var each in created)
                Check(MockApi.SetLeader(cluster, each.Topic, each.Partition, Node));
        }

        Check(MockApi.SetLeader(cluster, topic, partition, stalled ? DeadNode : Node));
    }

    /// <summary>Answers the next writes with these errors, one for each request.</summary>
    public void FailWrites(params ErrorCode[] errors) => MockApi.FailRequests(cluster, ProduceRequest, (nuint)errors.Length, errors);

    /// <summary>Answers every question about a topic with this error.</summary>
    public void SetTopicError(string topic, ErrorCode error) => MockApi.SetTopicError(cluster, topic, error);

    public void Dispose()
    {
        forwarder?.Dispose();
        MockApi.Destroy(cluster);
        MockApi.DestroyOwner(owner);
    }

    private static void Check(ErrorCode code)
    {
        if (code != ErrorCode.NoError)
            throw new KafkaException(code);
    }
}
