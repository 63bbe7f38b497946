using Confluent.Kafka;
using FastusStream.Streaming.Kafka;

namespace FastusStream.Streaming.Workers;

/// <summary>The part of a topic that a replay reads.</summary>
internal interface IReadRange
{
    OffsetRange Offsets(TopicPartition partition);

    /// <summary>Whether a record within the offsets is wanted.</summary>
    bool Includes(Timestamp time);
}
