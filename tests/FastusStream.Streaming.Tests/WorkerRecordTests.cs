using System.Text;
using Akka.TestKit.Xunit2;
using Confluent.Kafka;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

/// <summary>What becomes of each kind of record.</summary>
public class WorkerRecordTests() : TestKit(StreamSystem.Settings)
{
    [Fact]
    public async Task A_result_is_keyed_by_its_article_and_says_where_that_stood()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync(TestKafka.Record("key", "plain"), TestKafka.Record("key", """{"id": "own", "text": "json"}"""));
        await using var worker = new RunningWorker(Sys, kafka);

        var results = await kafka.ReadAsync(kafka.Topics.Output, 2);

        Assert.Equal(["key", "own"], results.Select(RecordText.Key));
        Assert.StartsWith("""{"schemaVersion":1,"articleId":"own",""", results[1].Value());
        Assert.Equal(new TopicPartitionOffset(kafka.Topics.Input, 0, 1), results[1].Message.Headers.Source());
    }

    [Fact]
    public async Task Versions_of_one_article_keep_their_order()
    {
        using var kafka = new TestKafka(partitions: 3);
        await kafka.SendAsync(Enumerable.Range(0, 600).Select(version => TestKafka.Record($"article-{version % 5}", $"version {version}")));
        var uneven = new FakeStages { OnStage = (_, article) => Thread.Sleep(article.Text.EndsWith("07", StringComparison.Ordinal) ? 10 : 0) };
        await using var worker = new RunningWorker(Sys, kafka, stages: uneven);

        foreach (var versions in (await kafka.ReadAsync(kafka.Topics.Output, 600)).GroupBy(RecordText.Key, record => record.Message.Headers.Source().Offset.Value))
            Assert.Equal(versions.Order(), versions);
    }

    [Fact]
    public async Task A_key_goes_to_the_partition_that_Java_would_choose()
    {
        // The Java client's Murmur2 of each key. It drops the sign bit, and takes the remainder.
        var hashes = new Dictionary<string, int> { ["21"] = -973932308, ["foobar"] = -790332482, ["a-little-bit-long-string"] = -985981536, ["abc"] = 479470107 };
        using var kafka = new TestKafka(partitions: 11);
        await kafka.SendAsync(hashes.Keys);
        await using var worker = new RunningWorker(Sys, kafka);

        Assert.All(await kafka.ReadAsync(kafka.Topics.Output, 4), result => Assert.Equal((hashes[result.Key()] & int.MaxValue) % 11, result.Partition.Value));
    }

    [Fact]
    public async Task A_poison_record_becomes_a_dead_letter_and_the_stream_goes_on()
    {
        (byte[]? Value, string Stage, string Reason)[] poison =
        [
            ("{broken"u8.ToArray(), "read", "not valid JSON"),
            ([0x43, 0x61, 0x66, 0xE9], "read", "not UTF-8"),
            ([], "read", "the value is empty"),
            ("fail in phrase"u8.ToArray(), "phrase", "as told"),
            ("fail in merge"u8.ToArray(), "merge", "as told"),
            ("large"u8.ToArray(), "write", "message.max.bytes leaves room for 1800"),
        ];
        using var kafka = new TestKafka();
        await kafka.SendAsync([.. poison.Select(each => new Message<byte[]?, byte[]?> { Key = [0xFF], Value = each.Value }), TestKafka.Record("good", "news")]);
        await using var worker = new RunningWorker(Sys, kafka, "message.max.bytes=2000");
        await kafka.CaughtUpAsync();

        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters);
        Assert.Equal(poison.Length, letters.Count);
        Assert.All(letters.Zip(poison), (pair, offset) =>
        {
            var (letter, (value, stage, reason)) = pair;
            Assert.Equal([0xFF], letter.Message.Key);
            Assert.Equal(value, letter.Message.Value);
            Assert.Equal((stage, $"{offset}", "1", null), (letter.Header("error-stage"), letter.Header("source-offset"), letter.Header("fastus-version"), letter.Header("truncated")));
            Assert.Contains(reason, letter.Header("error-reason"));
        });
        Assert.Equal("good", Assert.Single(await kafka.ReadAsync(kafka.Topics.Output)).Key());
    }

    [Fact]
    public async Task A_dead_letter_is_cut_to_fit_its_topic()
    {
        var (value, key) = ("{" + new string('v', 9000), new string('k', 9000));
        using var kafka = new TestKafka();
        await kafka.SendAsync(TestKafka.Record("key", value), TestKafka.Record(key, value));
        await using var worker = new RunningWorker(Sys, kafka, "message.max.bytes=1000");

        var letters = await kafka.ReadAsync(kafka.Topics.DeadLetters, 2);

        Assert.All(letters, letter => Assert.Equal(("true", 800), (letter.Header("truncated"), letter.Message.Size())));
        Assert.Equal("key", letters[0].Key());
        Assert.StartsWith(letters[0].Value(), value);
        Assert.StartsWith(letters[1].Key(), key);
    }

    [Fact]
    public async Task A_tombstone_withdraws_the_result_unless_it_has_no_key()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync(TestKafka.Record("gone", null), TestKafka.Record(null, null));
        await using var worker = new RunningWorker(Sys, kafka);

        var tombstone = Assert.Single(await kafka.ReadAsync(kafka.Topics.Output, 1));

        Assert.Equal(("gone", null, "0"), (tombstone.Key(), tombstone.Message.Value, tombstone.Header("source-offset")));
        Assert.Equal("the value is empty", Assert.Single(await kafka.ReadAsync(kafka.Topics.DeadLetters, 1)).Header("error-reason"));
    }

    [Fact]
    public async Task A_record_of_a_later_version_is_not_guessed_at()
    {
        using var kafka = new TestKafka();
        await kafka.SendAsync(new Message<byte[]?, byte[]?> { Value = Encoding.UTF8.GetBytes("news"), Headers = new Headers().With("fastus-version", "2") });
        await using var worker = new RunningWorker(Sys, kafka);

        Assert.Contains("version 2", Assert.Single(await kafka.ReadAsync(kafka.Topics.DeadLetters, 1)).Header("error-reason"));
    }
}
