using System.Globalization;
using System.Text;
using Confluent.Kafka;

namespace FastusStream.Streaming.Kafka;

/// <summary>The headers of the topics' records. Every value is UTF-8 text.</summary>
internal static class RecordHeaders
{
    public const string SourceTopic = "source-topic";
    public const string SourcePartition = "source-partition";
    public const string SourceOffset = "source-offset";
    public const string SourceLastOffset = "source-last-offset";
    public const string ErrorStage = "error-stage";
    public const string ErrorReason = "error-reason";
    public const string Truncated = "truncated";

    /// <summary>On articles and dead letters, whose values have no place for a version.</summary>
    public const string SchemaVersion = "fastus-version";

    public static Headers Of(TopicPartitionOffset source) => new Headers()
        .With(SourceTopic, source.Topic)
        .With(SourcePartition, source.Partition.Value.ToString(CultureInfo.InvariantCulture))
        .With(SourceOffset, source.Offset.Value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Where the article behind a result or a dead letter stood, if the headers say.</summary>
    public static TopicPartitionOffset? Source(this Headers? headers) =>
        headers.Text(SourceTopic) is { } topic
        && int.TryParse(headers.Text(SourcePartition), CultureInfo.InvariantCulture, out var partition)
        && long.TryParse(headers.Text(SourceOffset), CultureInfo.InvariantCulture, out var offset)
            ? new TopicPartitionOffset(topic, partition, offset)
            : null;

    public static Headers With(this Headers headers, string name, string value)
    {
        headers.Add(name, Encoding.UTF8.GetBytes(value));
        return headers;
    }

    public static string? Text(this Headers? headers, string name) =>
        headers is not null && headers.TryGetLastBytes(name, out var value) && value is not null ? Encoding.UTF8.GetString(value) : null;

    /// <summary>The bytes of a record's key, value and headers.</summary>
    public static int Size(this Message<byte[]?, byte[]?> record) =>
        (record.Key?.Length ?? 0) + (record.Value?.Length ?? 0) + (record.Headers?.Sum(header => header.Key.Length + (header.GetValueBytes()?.Length ?? 0) + 4) ?? 0);
}
