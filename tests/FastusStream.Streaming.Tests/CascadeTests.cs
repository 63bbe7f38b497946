using System.Collections.Concurrent;
using Akka.Streams.Dsl;
using Akka.Streams.TestKit;
using Akka.TestKit.Xunit2;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Cascade;
using FastusStream.Streaming.Tests.Support;

namespace FastusStream.Streaming.Tests;

public class CascadeTests() : TestKit(StreamSystem.Settings)
{
    [Theory]
    [InlineData(1, 1, 100)]
    [InlineData(2, 32, 0)]
    [InlineData(3, 7, 500)]
    [InlineData(8, 32, 33)]
    public async Task Results_keep_the_input_order(int lanes, int batchSize, int count)
    {
        var texts = Enumerable.Range(0, count).Select(number => $"{number}").ToList();
        var uneven = new FakeStages { OnStage = (_, article) => Thread.Sleep(article.Id.EndsWith("13", StringComparison.Ordinal) ? 5 : 0) };

        var jobs = await ExtractAsync(texts, uneven, lanes, batchSize);

        Assert.Equal(texts, jobs.Select(job => job.Result.Article.Id));
    }

    [Theory]
    [InlineData("preprocess")]
    [InlineData("trigger")]
    [InlineData("phrase")]
    [InlineData("pattern")]
    [InlineData("merge")]
    public async Task A_stage_that_throws_fails_only_its_own_article(string stage)
    {
        var jobs = await ExtractAsync(["one", $"fail in {stage}", $"fail in {stage}", "two"], new FakeStages());

        Assert.Equal([null, stage, stage, null], jobs.Select(job => job.Failure?.StageName));
        Assert.Equal(["one", null, null, "two"], jobs.Select(job => job.Result?.Article.Id));
        Assert.Equal("InvalidOperationException: as told", jobs[1].Failure.Reason);
    }

    [Fact]
    public async Task A_lane_is_one_thread_and_each_document_with_incidents_has_its_own_merge_actor()
    {
        var visits = new ConcurrentQueue<(string Stage, int Thread, string Actor)>();
        var stages = new FakeStages
        {
            OnStage = (stage, _) => visits.Enqueue((stage, Environment.CurrentManagedThreadId, Akka.Actor.Internal.InternalCurrentActorCellKeeper.Current.Self.Path.ToString())),
        };

        var jobs = await ExtractAsync(Enumerable.Repeat<string[]>(["news", "quiet"], 100).SelectMany(pair => pair), stages, lanes: 2);

        Assert.Equal(2, visits.DistinctBy(visit => visit.Thread).Count());
        Assert.Equal(2, visits.Where(visit => visit.Stage != "merge").DistinctBy(visit => visit.Actor).Count());
        Assert.Equal(2 + 100, visits.DistinctBy(visit => visit.Actor).Count());
        Assert.Equal((200, 200), (visits.Count(visit => visit.Stage == "merge"), jobs.Count(job => job.Result is not null)));
    }

    [Fact]
    public async Task A_slow_reader_of_results_holds_back_the_input()
    {
        var stages = new FakeStages();
        var endless = Enumerable.Range(0, int.MaxValue).Select(IReadOnlyList<Job> (number) => [new Job { Article = new Article($"{number}", "text") }]);
        var output = Source.From(endless)
            .Via(Lanes.Create(Sys, 2, lane => CascadeFlow.Create<Job>(lane, () => stages, new StageClock())))
            .RunWith(this.SinkProbe<IReadOnlyList<Job>>(), Sys);

        output.Request(1);
        await output.ExpectNextAsync(Eventually.Patience);
        await output.ExpectNoMsgAsync(TimeSpan.FromMilliseconds(300));

        Assert.InRange(stages.Merged.Count, 1, 50);
    }

    [Fact]
    public async Task An_article_keeps_the_packs_that_it_started_with()
    {
        var (current, next) = (new FakeStages(), new FakeStages("new"));
        current = new FakeStages("old") { OnStage = (_, _) => current = next };

        var jobs = await Source.From([new Job { Article = new("a", "a") }, new Job { Article = new("b", "b") }])
            .Via(CascadeFlow.Create<Job>(new Lane(Sys), () => current, new StageClock()))
            .RunWith(Sink.Seq<Job>(), Sys);

        Assert.Equal(["old", "new"], jobs.Select(job => job.Result.Packs[0].Hash));
    }

    private async Task<List<FileJob>> ExtractAsync(IEnumerable<string> texts, FakeStages stages, int lanes = 1, int batchSize = Lanes.BatchSize)
    {
        var jobs = new List<FileJob>();
        var records = texts.Select(text => new InputRecord(new Place("news"), new Article(text, text), null));
        await FileExtraction.RunAsync(Sys, records, batchSize, stages, lanes, jobs.AddRange).WaitAsync(Eventually.Patience);
        return jobs;
    }
}
