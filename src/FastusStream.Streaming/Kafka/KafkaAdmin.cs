using Confluent.Kafka;
using FastusStream.Streaming.Broker;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Kafka;

/// <summary>Questions for the broker: is it there, does it have the topics, and how far has a group read? Any thread may ask.</summary>
internal sealed class KafkaAdmin(KafkaClients clients, ILogger log) : IDisposable
{
    private readonly RenewedClient<IAdminClient> metadata = new(() => clients.Admin());
    private readonly Dictionary<string, RenewedClient<OffsetClient>> offsetsByGroup = [];
    private readonly Trouble trouble = new(log, "Kafka and its topics are available.");
    private bool identified;

    /// <summary>Why the last check failed, or null.</summary>
    public string? Problem => trouble.Current;

    /// <summary>Waits until the broker answers and has the topics, and says once what is missing.</summary>
    /// <exception cref="IOException">That took longer than <paramref name="patience"/>, or there is one and access is denied.</exception>
    public Task WaitForAsync(string[] read, string[] written, TimeSpan? patience, CancellationToken stop) =>
        WaitAsync(() => CheckAsync(read, written), patience, stop);

    /// <summary>The same for one topic that is written, which it makes if need be.</summary>
    /// <exception cref="KafkaException">The topic could not be made.</exception>
    public async Task ProvideAsync(string topic, int partitions, bool compacted, TimeSpan? patience, CancellationToken stop)
    {
        await WaitAsync(() => CheckAsync(topic, [], []), patience, stop);

        // The embedded broker makes topics on first use, and never answers CreateTopics.
        var isMissing = !clients.Settings.IsEmbedded && await PartitionsAsync(topic) is [];
        if (isMissing)
            await clients.CreateTopicAsync(topic, partitions, compacted).WaitAsync(stop);
        await WaitForAsync([], [topic], patience, stop);
    }

    /// <summary>Null when all is well, else how long to wait before asking again. There must be at least one topic.</summary>
    public Task<TimeSpan?> CheckAsync(string[] read, string[] written) => CheckAsync(read.Concat(written).First(), read, written);

    /// <summary>The topic's partitions in order. A topic that does not exist has none.</summary>
    public async Task<TopicPartition[]> PartitionsAsync(string topic)
    {
        var found = await DescribeAsync(metadata, topic);
        if (found.Error.Code == ErrorCode.UnknownTopicOrPart)
            return [];
        if (found.Error.IsError)
            throw new KafkaException(found.Error.ForTopic(topic, Rights.Describe));
        return [.. found.Partitions.Select(each => each.PartitionId).Order().Select(partition => new TopicPartition(topic, partition))];
    }

    /// <inheritdoc cref="OffsetClient.Ranges"/>
    public async Task<Dictionary<TopicPartition, OffsetRange>> RangesAsync(IReadOnlyCollection<TopicPartition> partitions) =>
        partitions.Count == 0 ? [] : await Offsets(clients.Settings.Group).AskAsync(client => client.Ranges(partitions));

    public async Task<Dictionary<TopicPartition, OffsetRange>> RangesAsync(string topic) => await RangesAsync(await PartitionsAsync(topic));

    /// <inheritdoc cref="OffsetClient.At"/>
    public Task<Dictionary<TopicPartition, long>> OffsetsAtAsync(IReadOnlyCollection<TopicPartition> partitions, long time) =>
        Offsets(clients.Settings.Group).AskAsync(client => client.At(partitions, time));

    /// <summary>What the group has yet to finish of each range.</summary>
    public async Task<Dictionary<TopicPartition, OffsetRange>> UnfinishedAsync(
        string group, IReadOnlyDictionary<TopicPartition, OffsetRange> ranges)
    {
        if (ranges.Count == 0)
            return [];
        var committed = await Offsets(group).AskAsync(client => client.Committed([.. ranges.Keys]));
        return committed.ToDictionary(each => each.Key, each => ranges[each.Key].From(each.Value));
    }

    public void Dispose()
    {
        metadata.Dispose();
        lock (offsetsByGroup)
        {
            foreach (var client in offsetsByGroup.Values)
                client.Dispose();
        }
    }

    private async Task WaitAsync(Func<Task<TimeSpan?>> check, TimeSpan? patience, CancellationToken stop)
    {
        var deadline = Deadline.After(patience ?? TimeSpan.MaxValue);
        while (await check().WaitAsync(stop) is { } delay)
        {
            if (patience == TimeSpan.Zero || (patience is not null && trouble.Denial is not null))
                throw new IOException(Problem);
            if (deadline.HasPassed)
                throw new IOException($"gave up after {patience!.Value.TotalSeconds:0} s. {Problem}");
            await Task.Delay(delay, stop);
        }
    }

    private async Task<TimeSpan?> CheckAsync(string anyTopic, string[] read, string[] written)
    {
        try
        {
            if (!identified)
                await IdentifyAsync(anyTopic);
            foreach (var topic in written.Concat(read))
            {
                var error = await CheckTopicAsync(topic, isWritten: written.Contains(topic));
                if (error.IsError)
                    return trouble.Raise(topic, error);
            }
        }
        catch (KafkaException failure)
        {
            return trouble.Raise("", clients.Settings.Unreachable(clients.LastConnectionError ?? failure.Message));
        }

        trouble.Clear();
        return null;
    }

    private RenewedClient<OffsetClient> Offsets(string group)
    {
        lock (offsetsByGroup)
        {
            if (!offsetsByGroup.ContainsKey(group))
                offsetsByGroup[group] = new RenewedClient<OffsetClient>(() => new OffsetClient(clients, group));
            return offsetsByGroup[group];
        }
    }

    private async Task<Error> CheckTopicAsync(string topic, bool isWritten)
    {
        var error = (await DescribeAsync(metadata, topic)).Error;
        var lackedRight = $"{Rights.Describe}, which comes with {(isWritten ? Rights.Write : Rights.Read)},";

        // A broker that makes topics on first use may make those we write. A mistyped input should stay missing.
        if (error.Code == ErrorCode.UnknownTopicOrPart && (isWritten || clients.Settings.IsEmbedded))
        {
            using var creator = new RenewedClient<IAdminClient>(() => clients.Admin(createsTopics: true));
            error = (await DescribeAsync(creator, topic)).Error;
            lackedRight = Rights.Create;
        }

        if (error.Code == ErrorCode.UnknownTopicOrPart)
            return new Error(error.Code, $"The topic {topic} does not exist. Create it, or check its name.");
        if (error.IsAccessDenied())
            return error.ForTopic(topic, lackedRight);
        return error.IsError ? new Error(error.Code, $"The topic {topic} cannot be used: {error.Reason}.") : error;
    }

    private async Task IdentifyAsync(string anyTopic)
    {
        // A question that every broker answers comes first, so that one which is away is not taken for one that will not say.
        await DescribeAsync(metadata, anyTopic);
        var clusterId = await clients.ClusterIdAsync();
        var isEmbedded = clusterId?.StartsWith(EmbeddedBroker.ClusterIdPrefix, StringComparison.Ordinal) == true;
        clients.Settings = clients.Settings with { IsEmbedded = isEmbedded };
        identified = true;
    }

    /// <summary>Plain metadata, which is no request of the admin API.</summary>
    private static Task<TopicMetadata> DescribeAsync(RenewedClient<IAdminClient> client, string topic) =>
        client.AskAsync(admin => admin.GetMetadata(topic, KafkaClients.RequestTimeout).Topics[0]);
}
