using Confluent.Kafka;
using FastusStream.Streaming.Workers;

namespace FastusStream.Streaming.Tests;

public class AssignmentTests
{
    private readonly Assignment assignment = new(new TopicPartition("articles", 0));

    [Fact]
    public void Only_the_finished_prefix_is_stored_in_whatever_order_records_finish()
    {
        var random = new Random(1992);
        var jobs = Enumerable.Range(0, 500).Select(number => Add(number * 3)).ToArray(); // Compaction leaves gaps.
        var order = jobs.OrderBy(job => job.Record.Offset.Value + random.Next(60)).ToList();
        long? stored = null;

        foreach (var job in order)
        {
            job.IsFinished = true;
            stored = assignment.Advance()?.Offset.Value ?? stored;
            Assert.Equal(jobs.TakeWhile(each => each.IsFinished).LastOrDefault()?.Record.Offset.Value + 1, stored);
        }

        Assert.Equal((0, 0), (assignment.Count, assignment.Bytes));
    }

    [Fact]
    public void Unwanted_records_are_passed_only_when_those_before_them_are_finished()
    {
        var job = Add(4);
        assignment.PassTo(9);
        Assert.Null(assignment.Advance());

        job.IsFinished = true;
        Assert.Equal(9, assignment.Advance().Offset.Value);
    }

    private KafkaJob Add(long offset)
    {
        var job = new KafkaJob(new() { Topic = "articles", Offset = offset, Message = TestKafka.Record("key", "text") }, assignment);
        assignment.Add(job);
        return job;
    }
}
