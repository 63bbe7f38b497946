using Confluent.Kafka;
using FastusStream.Engine.Records;
using FastusStream.Streaming.Replaying;

namespace FastusStream.Streaming.Tests;

public class ReplayPartTests
{
    [Theory]
    [InlineData(new long[] { 99, 100 }, true)]
    [InlineData(new long[] { 100, 101 }, false)]
    [InlineData(new long[] { 98, 99 }, false)]
    [InlineData(new long[] { 100 }, false)]
    public void A_brokers_hint_counts_only_if_the_records_around_it_agree(long[] times, bool expected) => Assert.Equal(
        expected, ReplayPlan.IsBorneOut([.. times.Select(time => new Timestamp(time, TimestampType.CreateTime))], DateTimeOffset.FromUnixTimeMilliseconds(100)));

    [Fact]
    public void A_diff_pairs_the_templates_that_are_most_alike()
    {
        Template[] before = [Event("1", "attack", "mayor", "driver"), Event("2", "attack", "farmer"), Event("3", "arson", "guard")];
        Template[] after = [Event("4", "bombing", "guard"), Event("5", "attack", "farmer"), Event("6", "attack", "priest"), Event("7", "attack", "mayor")];

        var changes = TemplateDiff.Between(ResultOf(before), ResultOf(after));

        Assert.Equal(
            [("changed", "1", "7"), ("removed", "3", null), ("added", null, "4"), ("added", null, "6")],
            changes.Select(change => (change.Kind, change.Before?.Id, change.After?.Id)));
    }

    [Fact]
    public void A_diff_pairs_across_a_renamed_pack_and_not_across_two_that_both_ran()
    {
        Template[] before = [Event("1", "attack", "mayor"), Event("2", "arson", "guard")];
        Template[] after = [Event("3", "attack", "mayor") with { Pack = "mine" }, Event("4", "arson", "priest") with { Pack = "mine" }];

        var renamed = TemplateDiff.Between(ResultOf(before), ResultOf(after, "mine"));
        var beside = TemplateDiff.Between(ResultOf(before), ResultOf(after, "mine", "violence"));

        Assert.Equal([("changed", "2", "4")], renamed.Select(change => (change.Kind, change.Before?.Id, change.After?.Id)));
        Assert.Equal(["removed", "removed", "added", "added"], beside.Select(change => change.Kind));
    }

    private static Result ResultOf(Template[] templates, params string[] packs) =>
        new(new Article("article", ""), [.. packs.DefaultIfEmpty("violence").Select(pack => new PackVersion(pack, "hash"))], templates);

    private static Template Event(string id, string type, params string[] victims) =>
        new(id, "violence", type, 1, [new Slot("victim", [.. victims.Select(victim => new Fill(victim, [], []))])]);
}
