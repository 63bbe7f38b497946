using Akka;
using Akka.Streams.Dsl;
using Confluent.Kafka;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Kafka;
using Microsoft.Extensions.Logging;

namespace FastusStream.Streaming.Workers;

/// <summary>
/// Sends each job's result or dead letter without waiting for the one before, and finishes the job when the
/// broker acknowledges it. Jobs come in any order, and those of one partition leave in the order of their offsets.
/// The source bounds how many are in flight.
/// </summary>
internal sealed partial class KafkaSink(
    ResultProducer producer, Topics topics, int maxBytes, WorkerCounters counters, ProgressSignal progress, ILogger log)
{
    /// <summary>A flood of bad input must not flood the log. The dead letters themselves say everything.</summary>
    private const int LoggedDeadLettersPerMinute = 20;

    private Deadline minute;
    private int logged;

    public Sink<IReadOnlyList<KafkaJob>, Task<Done>> Records => Sink.ForEach<IReadOnlyList<KafkaJob>>(batch =>
    {
        foreach (var job in batch)
            job.IsProcessed = true;
        while (batch[0].Assignment.TryTakeSendable(out var job))
            Dispatch(job);
    });

    /// <summary>Whether the broker refuses this very record, so that sending it again would be of no use.</summary>
    private static bool IsRefusal(Error error) => error.Code is ErrorCode.MsgSizeTooLarge or ErrorCode.RecordListTooLarge or ErrorCode.InvalidRecord;

    private void Dispatch(KafkaJob job)
    {
        if (job.Assignment.IsStale)
            return;
        if (job.Failure is null)
            SendResult(job);
        else if (job.Failure.Cause == FailureCause.Article)
            SendDeadLetter(job, maxBytes);
        else
        {
            var reason = $"The machine failed an article in {job.Failure.StageName}, and it will be tried again: {job.Failure.Reason}";
            job.Assignment.Fail(new Error(ErrorCode.Local_CritSysResource, reason));
            progress.Set();
        }
    }

    private void SendResult(KafkaJob job) => producer.Send(job.Assignment, topics.Output, job.Output!, error =>
    {
        if (IsRefusal(error))
        {
            job.Failure = new JobFailure(Stage.Deliver, $"the topic {topics.Output} refused the result of {job.Output!.Size()} bytes: {error.Reason}");
            SendDeadLetter(job, maxBytes);
            return;
        }

        if (!error.IsError)
            counters.CountResult(job.Templates);
        Settle(job, topics.Output, error);
    });

    private void SendDeadLetter(KafkaJob job, int room)
    {
        var letter = DeadLetter.Of(job, room);

        // A compacted topic refuses a record without a key.
        if (room < maxBytes)
            letter.Key ??= [];
        producer.Send(job.Assignment, topics.DeadLetters, letter, error =>
        {
            if (IsRefusal(error) && room > 0)
            {
                SendDeadLetter(job, letter.Key is null && error.Code == ErrorCode.InvalidRecord ? room - 1 : Math.Min(room, letter.Size()) / 2);
                return;
            }

            if (!error.IsError)
                Announce(job);
            Settle(job, topics.DeadLetters, error);
        });
    }

    private void Settle(KafkaJob job, string topic, Error error)
    {
        if (error.IsAccessDenied())
            job.Assignment.Fail(error.ForTopic(topic, Rights.Write));
        else if (error.IsError)
            job.Assignment.Fail(new Error(error.Code, $"A delivery failed, and will be tried again: {topic}: {error.Reason}"));
        else
            job.IsFinished = true;
        progress.Set();
    }

    /// <summary>Runs on the producer's one thread for reports.</summary>
    private void Announce(KafkaJob job)
    {
        counters.CountDeadLetter(job.Failure!.Stage);
        if (minute.HasPassed)
            (minute, logged) = (Deadline.After(TimeSpan.FromMinutes(1)), 0);
        if (++logged <= LoggedDeadLettersPerMinute)
            LogDeadLetter(log, job.Source.Topic, job.Source.Partition, job.Source.Offset, job.Failure.StageName, job.Failure.Reason);
        else if (logged == LoggedDeadLettersPerMinute + 1)
            LogMoreDeadLetters(log, topics.DeadLetters);
    }

    [LoggerMessage(LogLevel.Warning, "Dead letter for {Topic}, partition {Partition}, offset {Offset}, from {Stage}: {Reason}")]
    private static partial void LogDeadLetter(ILogger log, string topic, int partition, long offset, string stage, string reason);

    [LoggerMessage(LogLevel.Warning, "More dead letters follow, which are not logged for up to a minute. All are in the topic {Topic}.")]
    private static partial void LogMoreDeadLetters(ILogger log, string topic);
}
