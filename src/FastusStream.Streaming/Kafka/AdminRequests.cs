using Confluent.Kafka;
using Confluent.Kafka.Admin;

namespace FastusStream.Streaming.Kafka;

/// <summary>
/// The requests that only the admin API has. Each gets a client of its own, because librdkafka can abort the process when
/// such a request is made on a client that has been through an outage.
/// </summary>
internal static class AdminRequests
{
    /// <summary>Null from a broker that speaks Kafka's protocol and does not describe itself.</summary>
    public static async Task<string?> ClusterIdAsync(this KafkaClients clients)
    {
        using var admin = clients.Admin();
        try
        {
            var cluster = await admin.DescribeClusterAsync(new DescribeClusterOptions { RequestTimeout = KafkaClients.RequestTimeout });
            return cluster.ClusterId;
        }
        catch (KafkaException)
        {
            return null;
        }
    }

    /// <summary>The id that Kafka gave the topic when it made it. Before Kafka 2.8, all topics have the same.</summary>
    public static async Task<string> TopicIdAsync(this KafkaClients clients, string topic)
    {
        using var admin = clients.Admin();
        var options = new DescribeTopicsOptions { RequestTimeout = KafkaClients.RequestTimeout };
        var found = await admin.DescribeTopicsAsync(TopicCollection.OfTopicNames([topic]), options);
        return $"{found.TopicDescriptions[0].TopicId}";
    }

    /// <summary>A compacted topic keeps the last record of each key for ever.</summary>
    public static async Task CreateTopicAsync(this KafkaClients clients, string topic, int partitions, bool compacted)
    {
        using var admin = clients.Admin();
        try
        {
            var configs = new Dictionary<string, string> { ["cleanup.policy"] = compacted ? "compact" : "delete" };
            await admin.CreateTopicsAsync([new TopicSpecification { Name = topic, NumPartitions = partitions, Configs = configs }]);
        }
        catch (CreateTopicsException failure) when (failure.Results[0].Error.Code == ErrorCode.TopicAlreadyExists)
        {
            // Another process was first.
        }
        catch (CreateTopicsException failure) when (failure.Results[0].Error.IsAccessDenied())
        {
            throw new KafkaException(failure.Results[0].Error.ForTopic(topic, Rights.Create));
        }
    }
}
