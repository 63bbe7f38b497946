using Akka.Actor;
using Akka.Streams.Dsl;
using Akka.TestKit.Xunit2;
using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Streaming.Tests;

/// <summary>The libraries as another program uses them.</summary>
public class EmbeddingTests() : TestKit(StreamSystem.Settings)
{
    private const string Kidnapping = "Gunmen kidnapped two aid workers.";

    private static readonly EventExtractor Violence = EventExtractor.Load("violence");

    [Fact]
    public void Settings_reach_the_packs_and_mistakes_are_named()
    {
        var strict = EventExtractor.Load(["violence"], new Dictionary<string, string> { ["min-confidence"] = "1" });

        Assert.Equal(2.0, Assert.Single(Violence.Extract(new("a", Kidnapping)).Templates)["victim"][0]["count"]);
        Assert.Empty(strict.Extract(new("a", Kidnapping)).Templates);
        Assert.NotEqual(Violence.Packs, strict.Packs);
        Assert.Contains("Unknown pack", Assert.Throws<PackException>(() => EventExtractor.Load("violense")).Message);
        Assert.Throws<ArgumentException>(() => EventExtractor.Load());
    }

    [Fact]
    public async Task The_flow_keeps_the_order_outlasts_a_refusal_and_can_run_twice_at_once()
    {
        var articles = Enumerable.Range(0, 200).Select(number => new Article($"{number}", number == 7 ? new string('x', Limits.ArticleLength + 1) : Kidnapping)).ToList();
        var graph = Source.From(articles).Via(ExtractionFlow.Create(Violence, lanes: 2));

        var runs = await Task.WhenAll(graph.RunWith(Sink.Seq<Extraction>(), Sys), graph.RunWith(Sink.Seq<Extraction>(), Sys)).WaitAsync(Eventually.Patience);

        Assert.All(runs, run =>
        {
            Assert.Equal(articles, run.Select(each => each.Article));
            Assert.Contains("the limit is", Assert.Single(run, each => !each.Succeeded).Failure);
            Assert.Equal(199, run.Sum(each => each.Result?.Templates.Count));
        });
    }

    [Fact]
    public async Task A_run_that_is_cancelled_leaves_no_actor_behind()
    {
        var endless = Source.Repeat(new Article("a", Kidnapping)).Via(ExtractionFlow.Create(Violence, lanes: 2));
        var (stop, _) = endless.ViaMaterialized(Akka.Streams.KillSwitches.Single<Extraction>(), Keep.Right).ToMaterialized(Sink.Ignore<Extraction>(), Keep.Both).Run(Sys);
        await Eventually.HoldsAsync(() => Supervisors() == 2, "the lanes to start");

        stop.Shutdown();

        await Eventually.HoldsAsync(() => Supervisors() == 0, "the lanes to end");

        int Supervisors() => ((ActorRefWithCell)((ExtendedActorSystem)Sys).Guardian).Children.Count(child => child.Path.Name.StartsWith('$'));
    }
}
