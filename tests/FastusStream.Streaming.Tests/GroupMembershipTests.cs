using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Workers;
using Microsoft.Extensions.Logging.Abstractions;

namespace FastusStream.Streaming.Tests;

public class GroupMembershipTests
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(60, false)]
    public void A_gap_in_time_is_noticed_by_whoever_asks_first(int seconds, bool isCertain)
    {
        var clock = new TestClock();
        using var membership = new GroupMembership(clock);

        clock.Seconds += seconds;

        Assert.Equal(isCertain, membership.IsCertain);
    }

    [Fact]
    public async Task Nothing_is_handed_to_the_producer_after_a_freeze_until_the_doubt_is_settled()
    {
        var clock = new TestClock();
        using var kafka = new TestKafka();
        using var membership = new GroupMembership(clock);
        using var producer = new ResultProducer(new KafkaClients(kafka.Settings, NullLogger.Instance), membership);
        var assignment = new Assignment(new TopicPartition(kafka.Topics.Input, 0));

        clock.Seconds += 60;
        producer.Send(assignment, kafka.Topics.Output, TestKafka.Record("in doubt", ""), _ => { });
        membership.Settle(membership.Doubts);
        producer.Send(assignment, kafka.Topics.Output, TestKafka.Record("settled", ""), _ => { });

        Assert.Equal("settled", Assert.Single(await kafka.ReadAsync(kafka.Topics.Output, atLeast: 1)).Key());
    }

    [Fact]
    public void A_commit_settles_only_the_doubts_that_came_before_it()
    {
        using var membership = new GroupMembership(new TestClock());
        membership.Doubt();
        var beforeCommit = membership.Doubts;
        membership.Doubt();

        membership.Settle(beforeCommit);
        Assert.False(membership.IsCertain);

        membership.Settle(membership.Doubts);
        Assert.True(membership.IsCertain);
    }
}
