using System.Text;
using System.Text.Json;
using FastusStream.Cli.Playground;
using FastusStream.Engine.Packs;
using FastusStream.Streaming.Rollout;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>The rule files of the packs in use, and explanations with edited copies of them.</summary>
internal static class PlaygroundRoutes
{
    public static void Map(WebApplication routes, Site site, PlaygroundProcess playground, BodyTransfer bodies)
    {
        var explain = new PostHandler(bodies, atOnce: 1, body => playground.RunAsync(TrialOf(body, site)));
        routes.Lifetime.ApplicationStopped.Register(explain.Dispose);
        routes.MapGet("/v1/rules", http => http.Response.WriteAsJsonAsync(new { schemaVersion = 1, files = RuleFiles(site.Extractor().Sources) }, http.RequestAborted));
        routes.MapPost("/v1/explain", explain.HandleAsync);
    }

    /// <summary>By <c>pack/path</c>, a pack before those that it imports.</summary>
    private static Dictionary<string, string> RuleFiles(PackSet packs) => packs.All.Reverse()
        .SelectMany(pack => pack.Files.Texts.Where(file => file.Key.EndsWith(".rules", StringComparison.Ordinal)).Select(file => ($"{pack.Name}/{file.Key}", file.Value))).ToDictionary();

    private static Trial TrialOf(byte[] body, Site site)
    {
        var ((request, given), packs) = (Parse(body), site.Extractor().Sources);
        var article = EventRoutes.Read(Encoding.UTF8.GetBytes(given), site.Reading);
        if (article.Text.Length + (article.Title?.Length ?? 0) is > HttpLimits.ExplainedCharacters and var length)
            throw new Refusal(StatusCodes.Status413PayloadTooLarge, $"The article has {length:N0} characters, and the limit here is {HttpLimits.ExplainedCharacters:N0}. 'fastus explain' takes longer ones.");

        var edits = request.Edits ?? [];
        foreach (var (file, text) in edits)
        {
            if (text is null || !file.EndsWith(".rules", StringComparison.Ordinal) || !packs.All.Any(pack => file.StartsWith($"{pack.Name}/", StringComparison.Ordinal)))
                throw new Refusal(StatusCodes.Status400BadRequest, $"Each edit is the text of a .rules file under one of these packs: {string.Join(", ", packs.All.Select(pack => $"{pack.Name}/"))}.");
        }

        var bundle = PackBundle.Of(packs, [.. edits.Keys.Select(file => file.Split('/')[0])]);
        foreach (var (file, text) in edits)
            bundle.Files[file] = text;
        return new Trial(bundle, [.. edits.Keys], article, request.WhyNot is "" ? null : request.WhyNot);
    }

    private static (Request Request, string Article) Parse(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<Request>(body, JsonSerializerOptions.Web) is { Article.ValueKind: JsonValueKind.String or JsonValueKind.Object } request
                ? (request, request.Article.ToString())
                : throw new JsonException();
        }
        catch (Exception mistake) when (mistake is JsonException or InvalidOperationException)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, "The request must be a JSON object with 'article', and if you like 'edits' and 'whyNot'. See /v1/openapi.json.");
        }
    }

    private sealed record Request(JsonElement Article, Dictionary<string, string>? Edits, string? WhyNot);
}
