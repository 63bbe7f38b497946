using FastusStream.Streaming.Workers;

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
