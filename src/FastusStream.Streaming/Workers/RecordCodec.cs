using System.Text;
using System.Text.Unicode;
using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>The two ends of a lane: a Kafka record becomes an article, and a result becomes a Kafka record.</summary>
internal static class RecordCodec
{
    public static readonly string Version = $"{ArticleJson.SchemaVersion}";

    /// <exception cref="InvalidDataException">The record is no article.</exception>
    public static void Read(KafkaJob job, ReadSettings reading)
    {
        job.Start();
        if (job.Record is UnreadableRecord unreadable)
            throw new InvalidDataException(unreadable.Reason);
        var record = job.Record.Message;
        var isDeadLetter = IsDeadLetter(record);
        job.Source = Source(job.Record);
        if (record.Headers.Text(RecordHeaders.SchemaVersion) is { } version && version != Version)
            throw new InvalidDataException($"the record has version {version}, and this release reads version {Version}");
        if (isDeadLetter && record.Headers.Text(RecordHeaders.Truncated) is not null)
            throw new InvalidDataException("the dead letter holds only a part of its article: replay the article from its source offset");

        // A tombstone withdraws an article, so it withdraws the result as well.
        if (record is { Value: null, Key.Length: > 0 })
            job.Output = new Message<byte[]?, byte[]?> { Key = record.Key, Headers = RecordHeaders.Of(job.Source) };
        else
            job.Article = Article(record, reading);
    }

    /// <summary>
    /// Where a record's article stood. A dead letter that is tried again still stands for the record that it was made from.
    /// </summary>
    public static TopicPartitionOffset Source(ConsumeResult<byte[]?, byte[]?> record) =>
        (IsDeadLetter(record.Message) ? record.Message.Headers.Source() : null) ?? record.TopicPartitionOffset;

    /// <exception cref="InvalidDataException">The record is no article.</exception>
    public static Article Article(Message<byte[]?, byte[]?> record, ReadSettings reading) => ArticleReader.ReadValue(record.Value ?? [], KeyText(record.Key), reading);

    /// <exception cref="InvalidDataException">The result does not fit the topic.</exception>
    public static void Write(KafkaJob job, int maxBytes)
    {
        var output = new Message<byte[]?, byte[]?>
        {
            Key = Encoding.UTF8.GetBytes(job.Article!.Id),
            Value = JsonOutput.ToBytes(job.Result!, ResultJson.Write),
            Headers = RecordHeaders.Of(job.Source),
        };
        job.Output = output.Size() <= maxBytes
            ? output
            : throw new InvalidDataException($"the result has {output.Size()} bytes, and message.max.bytes leaves room for {maxBytes}");

        // The job now waits for the broker, and the garbage collector would copy all that it holds.
        (job.Templates, job.Article, job.Result) = (job.Result!.Templates.Count, null, null);
    }

    private static bool IsDeadLetter(Message<byte[]?, byte[]?> record) => record.Headers.Text(RecordHeaders.ErrorStage) is not null;

    /// <summary>A binary key, such as a serialised number, is spelled in hexadecimal.</summary>
    private static string? KeyText(byte[]? key) =>
        key is null ? null : Utf8.IsValid(key) && !key.AsSpan().Contains((byte)0) ? Encoding.UTF8.GetString(key) : Convert.ToHexStringLower(key);
}
