using System.IO.Compression;
using System.Text;
using FastusStream.Streaming.Feeds;
using FastusStream.Streaming.Kafka;
using FastusStream.Streaming.Publishing;
using static FastusStream.Tests.TestWebServer;

namespace FastusStream.Streaming.Tests.Feeds;

public sealed class PolledFeedTests : SourceTest, IDisposable
{
    private static readonly DateTimeOffset Now = new(2026, 3, 10, 9, 0, 0, default);

    private readonly TestWebServer web = new();
    private readonly List<WebFetcher> fetchers = [];

    public void Dispose()
    {
        web.Dispose();
        fetchers.ForEach(fetcher => fetcher.Dispose());
    }

    [Fact]
    public async Task An_item_is_published_once_and_again_under_its_id_when_edited()
    {
        web.Serve("/feed", Rss(("a", "one"), ("b", "two")));
        await PollAsync();
        await PollAsync();
        Assert.Equal(["one", "two"], TakeTexts());

        await RestartAsync();
        web.Serve("/feed", Rss(("b", "two, corrected"), ("c", "three")));
        await PollAsync();
        Assert.Equal([("urn:b", "two, corrected"), ("urn:c", "three")], Take().Select(article => (article.Id, article.Text)));

        web.Serve("/feed", Rss(("a", "one"), ("b", "two")));
        await PollAsync();
        Assert.Equal(["two"], TakeTexts());
    }

    [Theory]
    [InlineData("")]
    [InlineData("<link>/same</link>")]
    [InlineData("<guid>same</guid>")]
    public async Task Items_with_no_guid_of_their_own_are_told_apart_and_not_repeated(string shared)
    {
        string Feed(int minute) => $"<rss><channel>{string.Concat("ab".Select(title => $"<item>{shared}<title>{title}</title><pubDate>10 Mar 2026 09:0{minute}</pubDate></item>"))}</channel></rss>";

        web.Serve("/feed", Feed(1));
        await PollAsync();
        await RestartAsync();
        web.Serve("/feed", Feed(2));
        await PollAsync();

        Assert.Equal([1, 1], Take().CountBy(article => article.Id).Select(id => id.Value));
    }

    [Fact]
    public async Task Validators_go_back_as_they_came_also_after_a_restart()
    {
        web.Serve("/feed", Rss(("a", "one")), 200, ("ETag", "unquoted-7"), ("Last-Modified", "Tue, 10 Mar 2026 09:00:00 GMT"));
        await PollAsync();
        await RestartAsync();
        web.Serve("/feed", "", 304);

        Assert.Equal(TimeSpan.FromMinutes(1), await PollAsync());
        Assert.Equal(("unquoted-7", "Tue, 10 Mar 2026 09:00:00 GMT"), (web.Requests.Last().Headers["If-None-Match"], web.Requests.Last().Headers["If-Modified-Since"]));
        Assert.DoesNotContain("failed", Logged);
    }

    [Fact]
    public async Task An_item_that_did_not_arrive_is_sent_again_and_no_other()
    {
        web.Serve("/feed", Rss(("a", "one"), ("b", "two"), ("c", "huge")), 200, ("ETag", "\"1\""));
        Failure = article => article.Text switch { "two" => new("timed out", MayPass: true), "huge" => new("the record has too many bytes", MayPass: false), _ => null };
        await PollAsync();
        Failure = _ => null;
        await RestartAsync();
        await PollAsync();

        Assert.Equal(["one", "two"], TakeTexts());
        Assert.Null(web.Requests.Last().Headers["If-None-Match"]);
        Assert.Contains("item urn:c is left out: the record has too many bytes", Logged);
    }

    [Fact]
    public async Task Failures_back_off_up_to_a_limit_until_the_feed_recovers()
    {
        var feed = Feed();
        List<double> minutes = [];
        for (var poll = 0; poll < 9; poll++)
        {
            web.Serve("/feed", Rss(), poll == 7 ? 200 : 500);
            minutes.Add((await feed.PollAsync(Now, default)).TotalMinutes);
        }

        Assert.Equal([1, 2, 4, 8, 16, 30, 30, 1, 1], minutes);
        Assert.Contains("works again", Logged);
    }

    [Fact]
    public async Task Retry_After_is_obeyed_also_by_the_next_poller()
    {
        web.Serve("/feed", "", 429, ("Retry-After", "3600"));
        Assert.Equal(TimeSpan.FromHours(1), await PollAsync());
        await RestartAsync();
        web.Serve("/feed", Rss(("a", "one")));

        Assert.Equal(TimeSpan.FromMinutes(20), await Feed().PollAsync(Now.AddMinutes(40), default));
        Assert.Single(web.Requests);
        await Feed().PollAsync(Now.AddHours(1), default);
        Assert.Equal(["one"], TakeTexts());
    }

    [Fact]
    public async Task A_redirect_is_followed_and_the_password_stays_with_its_server_and_out_of_records()
    {
        using var other = new TestWebServer();
        web.Serve("/feed", "", 301, ("Location", other["/moved?key=hunter2"].AbsoluteUri));
        other.Serve("/moved", Encoding.Latin1.GetBytes(Rss(("a", "café"))), 200, ("Content-Type", "application/rss+xml; charset=iso-8859-1"));

        await Feed(address: new UriBuilder(web["/feed?key=hunter2"]) { UserName = "me", Password = "hunter2" }.Uri).PollAsync(Now, default);

        Assert.Equal([new("urn:a", "café") { Url = other["/a"].AbsoluteUri }], Take());
        Assert.Equal(("Basic bWU6aHVudGVyMg==", null), (web.Requests.Single().Headers["Authorization"], other.Requests.Single().Headers["Authorization"]));
        Assert.DoesNotContain("hunter2", Logged);
    }

    [Theory]
    [InlineData("page", "a web page or text, not a feed")]
    [InlineData("loop", "redirects more than 10 times")]
    [InlineData("file", "only http and https")]
    [InlineData("encoded bomb", "larger than the limit of 10000 bytes")]
    [InlineData("packed bomb", "unpacks to more than the limit of 10000 bytes")]
    [InlineData("drip", "took longer than the limit")]
    public async Task A_bad_answer_is_named_and_publishes_nothing(string answer, string reason)
    {
        var bomb = new MemoryStream();
        using (var gzip = new GZipStream(bomb, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Rss(("a", new('x', 1_000_000)))));
        new Dictionary<string, Action>
        {
            ["page"] = () => web.Serve("/feed", "<html><p>Please log in."),
            ["loop"] = () => web.Serve("/feed", "", 302, ("Location", "/feed")),
            ["file"] = () => web.Serve("/feed", "", 302, ("Location", "file:///absent.xml")),
            ["encoded bomb"] = () => web.Serve("/feed", bomb.ToArray(), 200, ("Content-Encoding", "gzip")),
            ["packed bomb"] = () => web.Serve("/feed", bomb.ToArray()),
            ["drip"] = () => web.Handle("/feed", call => call.Response.OutputStream.Write("<rss>"u8)),
        }[answer]();

        await Feed(new([]) { MaxBytes = 10_000, Timeout = answer == "drip" ? TimeSpan.FromMilliseconds(300) : Eventually.Patience }).PollAsync(Now, default);

        Assert.Empty(Take());
        Assert.Contains(reason, Logged);
    }

    [Fact]
    public async Task Full_text_replaces_a_summary_and_a_dead_link_does_not_lose_its_item()
    {
        web.Serve("/feed", Rss(("a", "Summary."), ("gone", "All there is."), ("paywall", "More than the page shows.")));
        web.Serve("/a", "", 302, ("Location", "/a.html"));
        web.Serve("/a.html", "<html><nav>Home</nav><article><p>The whole story, told at length.</p></article>", 200, ("Content-Type", "text/html"));
        web.Serve("/paywall", "<html><p>Subscribe.", 200, ("Content-Type", "text/html"));
        var feed = Feed(new([]) { FullText = true, AllowPrivateLinks = true });

        await feed.PollAsync(Now, default);
        await feed.PollAsync(Now, default);

        Assert.Equal(["The whole story, told at length.", "All there is.", "More than the page shows."], TakeTexts());
        Assert.Single(web.Requests, request => request.Path == "/a");
        Assert.Contains("urn:gone keeps the feed's text, since its link failed: the server answered 404", Logged);
    }

    [Fact]
    public async Task The_memory_is_bounded()
    {
        foreach (var page in Enumerable.Range(0, 2000).Chunk(400))
        {
            web.Serve("/feed", Rss(page.Select(number => ($"{number}", "text"))));
            await PollAsync();
        }

        Assert.Equal((2000, (400 + 1000) * 16), (Take().Length, Memory.Recall(web["/feed"].AbsoluteUri).Items.Length));
    }

    [Fact]
    public async Task A_memory_of_a_later_version_is_left_alone()
    {
        web.Serve("/feed", Rss(("a", "one")));
        await Memory.KeepAsync(web["/feed"].AbsoluteUri, new() { Version = 2 }, default);

        await PollAsync();

        Assert.Empty(Take());
        Assert.Contains("has version 2, and this release reads version 1", Logged);
    }

    [Fact]
    public async Task A_feed_that_hangs_holds_up_no_other_on_the_way_to_Kafka()
    {
        web.Handle("/hangs", _ => { });
        web.Serve("/feed", Rss(("a", "one")));
        var settings = new FeedSettings([web["/hangs"], web["/absent"], web["/feed"]]) { Timeout = TimeSpan.FromDays(1) };
        using var stop = new CancellationTokenSource();

        var polling = new FeedPoller(settings, new KafkaClients(Kafka.Settings, this), Kafka.Topics.Input, this).RunAsync(stop.Token);
        var records = await Kafka.ReadAsync(Kafka.Topics.Input, atLeast: 1);
        await Kafka.ReadAsync(SourceMemory.TopicFor(Kafka.Topics.Input), atLeast: 1);
        await stop.CancelAsync();
        await polling;

        Assert.Equal("urn:a", Assert.Single(records).Key());
    }

    private Task<TimeSpan> PollAsync() => Feed().PollAsync(Now, default);

    private PolledFeed Feed(FeedSettings? settings = null, Uri? address = null)
    {
        settings ??= new([]);
        fetchers.Add(new(settings));
        return new(address ?? web["/feed"], settings, fetchers[^1], Memory, PublishAsync, this);
    }
}
