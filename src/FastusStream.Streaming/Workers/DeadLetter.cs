using System.Globalization;
using Confluent.Kafka;
using FastusStream.Formats.Terminal;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>The record of an article that has no result.</summary>
internal static class DeadLetter
{
    /// <summary>In characters. Even at three bytes each, the headers fit the smallest topic that librdkafka allows.</summary>
    private const int LongestReason = 180;

    /// <summary>The article's key and bytes. The value is cut to fit, and the key too if that is not enough.</summary>
    public static Message<byte[]?, byte[]?> Of(KafkaJob job, int maxBytes)
    {
        var article = job.Record.Message;
        var letter = new Message<byte[]?, byte[]?>
        {
            Key = article.Key,
            Value = article.Value,
            Headers = RecordHeaders.Of(job.Source)
                .With(RecordHeaders.SchemaVersion, RecordCodec.Version)
                .With(RecordHeaders.ErrorStage, job.Failure!.StageName)
                .With(RecordHeaders.ErrorReason, SafeText.Line(SafeText.Shorten(job.Failure.Reason, Math.Max(LongestReason, maxBytes / 1000)))),
        };
        if (job.Record is UnreadableRecord unreadable && unreadable.LastOffset != unreadable.Offset)
            letter.Headers.With(RecordHeaders.SourceLastOffset, unreadable.LastOffset.ToString(CultureInfo.InvariantCulture));
        if (letter.Size() > maxBytes || job.Record is UnreadableRecord || article.Headers.Text(RecordHeaders.Truncated) is not null)
        {
            letter.Headers.With(RecordHeaders.Truncated, "true");
            letter.Value = Cut(letter.Value, letter.Size() - maxBytes);
            letter.Key = Cut(letter.Key, letter.Size() - maxBytes);
        }

        return letter;
    }

    private static byte[]? Cut(byte[]? bytes, int excess) => bytes is null || excess <= 0 ? bytes : bytes[..Math.Max(bytes.Length - excess, 0)];
}
