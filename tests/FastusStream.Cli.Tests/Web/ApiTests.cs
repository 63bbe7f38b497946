using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FastusStream.Cli.Http;
using FastusStream.Cli.Playground;
using FastusStream.Streaming.Rollout;

namespace FastusStream.Cli.Tests.Web;

public class ApiTests(Server server) : IClassFixture<Server>
{
    private const string Nabbing = "Gunmen zorked two nurses.";

    [Fact]
    public async Task Extract_answers_with_the_bytes_of_the_command()
    {
        var answer = await server.Http.PostAsync("/v1/extract", new StringContent(File.ReadLines(Scratch.SampleNews).First()));

        Assert.Equal((await ChildProcess.RunAsync(["extract", Scratch.SampleNews])).Output[0], await answer.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Every_route_answers_its_own_example_as_the_description_says()
    {
        foreach (var (route, methods) in (await server.Http.GetFromJsonAsync<JsonNode>("/v1/openapi.json"))["paths"].AsObject())
        {
            var (method, operation) = methods.AsObject().Single();
            var answer = await (method == "get" ? server.Http.GetAsync(route) : server.Http.PostAsJsonAsync(route, operation["requestBody"]["content"]["application/json"]["example"]));

            Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
            Assert.Empty(Schemas.Faults(Schemas.Answer(route, method), await answer.Content.ReadAsStringAsync()));
            Assert.NotEmpty(Schemas.Faults(Schemas.Answer(route, method), "{}"));
        }

        Assert.Equal("Result", (string)(await server.Http.GetFromJsonAsync<JsonNode>("/v1/result.schema.json"))["title"]);
    }

    [Fact]
    public async Task An_edit_changes_the_playground_and_never_the_server()
    {
        var edits = new Dictionary<string, string> { ["violence/mine.rules"] = "verbs Kidnap Transitive: zork\nsort Idle" };

        var edited = await (await server.Http.PostAsJsonAsync("/v1/explain", new { article = Nabbing, edits })).Content.ReadFromJsonAsync<JsonNode>();
        var after = await (await server.Http.PostAsync("/v1/extract", new StringContent(Nabbing))).Content.ReadFromJsonAsync<JsonNode>();

        Assert.Equal("kidnapping", (string)edited["result"]["templates"][0]["type"]);
        Assert.Contains("mine.rules:2:6: warning: Nothing uses the sort Idle", (string)Assert.Single(edited["problems"].AsArray()));
        Assert.Empty(after["templates"].AsArray());
    }

    [Theory]
    [InlineData("/v1/extract", "", 400, "is empty")]
    [InlineData("/v1/extract", "{broken", 400, "not valid JSON")]
    [InlineData("/v1/explain", "[]", 400, "a JSON object with 'article'")]
    [InlineData("/v1/explain", """{"article": "\ud800"}""", 400, "a JSON object with 'article'")]
    [InlineData("/v1/explain", """{"article": "x", "edits": {"other/a.rules": ""}}""", 400, "violence/")]
    [InlineData("/v1/explain", """{"article": "x", "edits": {"violence/a.rules": "patern x"}}""", 422, "a.rules:1:1: Unknown statement 'patern'")]
    [InlineData("/v1/explain", """{"article": "x", "whyNot": "no-such-rule"}""", 422, "Unknown rule")]
    [InlineData("/v1/rules", "", 405, "openapi.json")]
    public async Task A_bad_request_is_told_its_cause(string route, string body, int status, string cause) =>
        await AssertRefusedAsync(await server.Http.PostAsync(route, new StringContent(body)), status, cause);

    [Fact]
    public async Task Size_is_limited()
    {
        using var large = new HttpRequestMessage(HttpMethod.Post, "/v1/extract") { Content = new StringContent(new string('x', HttpLimits.BodyBytes + 1)), Headers = { ExpectContinue = true } };

        await AssertRefusedAsync(await server.Http.SendAsync(large), 413, "1,000,000 bytes");
        await AssertRefusedAsync(await server.Http.PostAsJsonAsync("/v1/explain", new { article = new string('x', 20_001) }), 413, "20,001 characters, and the limit here is 20,000");
    }

    [Theory]
    [InlineData("Host", "news.example", 403, "Host header")]
    [InlineData("Origin", "http://news.example", 403, "another origin")]
    [InlineData("Authorization", "Bearer another-token", 401, "token")]
    public async Task A_stranger_is_refused(string header, string value, int status, string cause)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/extract") { Content = new StringContent(Nabbing), Headers = { { header, value } } };

        await AssertRefusedAsync(await server.Http.SendAsync(request), status, cause);
    }

    [Fact]
    public async Task A_trial_past_its_time_is_ended()
    {
        using var playground = new PlaygroundProcess(TimeSpan.Zero);

        var refusal = await Assert.ThrowsAsync<Refusal>(() => playground.RunAsync(new Trial(new PackBundle(1, ["violence"], [], []), [], new("a", Nabbing), null)));

        Assert.Equal((503, "These rules took longer than the limit of 0 s."), (refusal.Status, refusal.Message));
    }

    [Fact]
    public async Task A_worker_shows_its_groups_events_with_their_sentences()
    {
        using var kafka = new TestKafka(partitions: 3);
        await kafka.SendToAsync(kafka.Topics.Output, TestKafka.Record("stray", "not a result"));
        await kafka.SendAsync("Rain fell.", "{poison", "Rain fell. Gunmen kidnapped two nurses.");
        using (new WorkerProcess(kafka))
            await kafka.CaughtUpAsync();
        using var other = new WorkerProcess(kafka);
        JsonNode answer = null;

        await Eventually.HoldsAsync(async () => (answer = await (await other.GetAsync("/v1/events")).Content.ReadFromJsonAsync<JsonNode>())["events"].AsArray().Count > 0, "an event");

        Assert.Equal("""[{"zone":"text","start":11,"text":"Gunmen kidnapped two nurses."}]""", Assert.Single(answer["events"].AsArray())["sentences"].ToJsonString());
        Assert.Empty((await (await other.GetAsync($"/v1/events?after={answer["last"]}")).Content.ReadFromJsonAsync<JsonNode>())["events"].AsArray());
    }

    private static async Task AssertRefusedAsync(HttpResponseMessage answer, int status, string cause)
    {
        Assert.Equal((status, "application/problem+json"), ((int)answer.StatusCode, answer.Content.Headers.ContentType.MediaType));
        Assert.Contains(cause, (string)(await answer.Content.ReadFromJsonAsync<JsonNode>())["detail"]);
    }
}
