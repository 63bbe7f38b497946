using Confluent.Kafka;
using Confluent.Kafka.Admin;
using FastusStream.Streaming.Broker;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Kafka;

/// <summary>Questions for the broker: is it there, does it have the topics, and how far has a group read?</summary>
internal sealed class KafkaAdmin(KafkaClients clients, ILogger log) : IDisposable
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    private readonly IAdminClient admin = clients.Admin();
    private readonly Trouble trouble = new(log, "Kafka and its topics are available.");
    private bool identified;

    /// <summary>Why the last check failed, or null.</summary>
    public string? Problem => trouble.Current;

    /// <summary>Waits until the broker answers and has the topics, and says once what is missing.</summary>
    /// <exception cref="IOException">That took longer than <paramref name="patience"/>.</exception>
    public async Task WaitForAsync(string[] read, string[] written, TimeSpan? patience, CancellationToken stop)
    {
        var deadline = Deadline.After(patience ?? TimeSpan.MaxValue);
        while (await CheckAsync(read, written).WaitAsync(stop) is { } delay)
        {
            if (deadline.HasPassed)
                throw new IOException(patience == TimeSpan.Zero ? Problem : $"gave up after {patience!.Value.TotalSeconds:0} s. {Problem}");
            await Task.Delay(delay, stop);
        }
    }

    /// <summary>Null when all is well, else how long to wait before asking again.</summary>
    public async Task<TimeSpan?> CheckAsync(string[] read, string[] written)
    {
        try
        {
            if (!identified)
                await IdentifyAsync();
            foreach (var topic in written.Concat(read))
            {
                // A broker that makes topics on first use may make those we write. A mistyped input should stay missing.
                var error = (await DescribeAsync(admin, topic)).Error;
                if (error.Code == ErrorCode.UnknownTopicOrPart && (written.Contains(topic) || clients.Settings.IsEmbedded))
                {
                    using var creator = clients.Admin(createsTopics: true);
                    error = (await DescribeAsync(creator, topic)).Error;
                }

                if (error.IsError)
                {
                    return trouble.Raise(topic, error.Code == ErrorCode.UnknownTopicOrPart
                        ? $"The topic {topic} does not exist. Create it, or check its name."
                        : $"The topic {topic} cannot be used: {error.Reason}.");
                }
            }
        }
        catch (KafkaException failure)
        {
            return trouble.Raise("", clients.Settings.Unreachable(clients.LastConnectionError ?? failure.Message));
        }

        trouble.Clear();
        return null;
    }

    /// <summary>The topic's partitions in order. A topic that does not exist has none.</summary>
    public async Task<TopicPartition[]> PartitionsAsync(string topic) => await DescribeAsync(admin, topic) switch
    {
        { Error.Code: ErrorCode.UnknownTopicOrPart } => [],
        { Error: { IsError: true } error } => throw new KafkaException(error),
        var found => [.. found.Partitions.Select(each => each.PartitionId).Order().Select(partition => new TopicPartition(topic, partition))],
    };

    /// <summary>Where each partition starts and ends, as a reader of committed records sees it.</summary>
    public async Task<Dictionary<TopicPartition, OffsetRange>> RangesAsync(IReadOnlyCollection<TopicPartition> partitions)
    {
        var (starts, ends) = (await OffsetsAsync(partitions, OffsetSpec.Earliest()), await OffsetsAsync(partitions, OffsetSpec.Latest()));
        return partitions.ToDictionary(partition => partition, partition => new OffsetRange(starts[partition], ends[partition]));
    }

    public async Task<Dictionary<TopicPartition, OffsetRange>> RangesAsync(string topic) => await RangesAsync(await PartitionsAsync(topic));

    /// <summary>What the group has yet to finish of each range.</summary>
    public async Task<Dictionary<TopicPartition, OffsetRange>> UnfinishedAsync(string group, IReadOnlyDictionary<TopicPartition, OffsetRange> ranges)
    {
        if (ranges.Count == 0)
            return [];
        var committed = await admin.ListConsumerGroupOffsetsAsync([new(group, [.. ranges.Keys])], new ListConsumerGroupOffsetsOptions { RequestTimeout = Timeout });
        return committed[0].Partitions.ToDictionary(each => each.TopicPartition, each => ranges[each.TopicPartition].From(each.Offset));
    }

    public async Task<Dictionary<TopicPartition, long>> OffsetsAsync(IReadOnlyCollection<TopicPartition> partitions, OffsetSpec which)
    {
        if (partitions.Count == 0)
            return [];
        var found = await admin.ListOffsetsAsync(
            partitions.Select(partition => new TopicPartitionOffsetSpec { TopicPartition = partition, OffsetSpec = which }),
            new ListOffsetsOptions { RequestTimeout = Timeout, IsolationLevel = IsolationLevel.ReadCommitted });
        return found.ResultInfos.Select(info => info.TopicPartitionOffsetError).ToDictionary(each => each.TopicPartition, each => each.Offset.Value);
    }

    /// <summary>Makes a topic unless it exists. A compacted one keeps the last record of each key for ever.</summary>
    public async Task EnsureTopicAsync(string topic, int partitions, bool compacted = false)
    {
        // The embedded broker makes topics on first use, and never answers CreateTopics.
        if (clients.Settings.IsEmbedded || (await PartitionsAsync(topic)).Length > 0)
            return;
        try
        {
            var configs = new Dictionary<string, string> { ["cleanup.policy"] = compacted ? "compact" : "delete" };
            await admin.CreateTopicsAsync([new TopicSpecification { Name = topic, NumPartitions = partitions, Configs = configs }]);
        }
        catch (CreateTopicsException failure) when (failure.Results[0].Error.Code == ErrorCode.TopicAlreadyExists)
        {
            // Another process was first.
        }
    }

    public void Dispose() => admin.Dispose();

    private async Task IdentifyAsync()
    {
        // A question that every broker answers comes first, so that one which is away is not taken for one that will not say.
        await DescribeAsync(admin, "__consumer_offsets");
        identified = true;
        try
        {
            var cluster = await admin.DescribeClusterAsync(new DescribeClusterOptions { RequestTimeout = Timeout });
            clients.Settings = clients.Settings with { IsEmbedded = cluster.ClusterId?.StartsWith(EmbeddedBroker.ClusterIdPrefix, StringComparison.Ordinal) == true };
        }
        catch (KafkaException)
        {
            // Some brokers that speak Kafka's protocol do not describe themselves. The embedded one does.
        }
    }

    private static Task<TopicMetadata> DescribeAsync(IAdminClient client, string topic) =>
        Task.Factory.StartNew(() => client.GetMetadata(topic, Timeout).Topics[0], CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
