using System.Globalization;
using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>Extraction on request, and the events for the live view.</summary>
internal static class EventRoutes
{
    public static void Map(WebApplication routes, Site site, BodyTransfer bodies)
    {
        // In a worker, requests may take one core from the lanes and no more.
        var atOnce = site.Worker is null ? Math.Min(Environment.ProcessorCount, HttpLimits.Waiting) : 1;
        var extract = new PostHandler(bodies, atOnce, body => Task.FromResult(Extract(body, site)));
        routes.Lifetime.ApplicationStopped.Register(extract.Dispose);
        routes.MapPost("/v1/extract", extract.HandleAsync);
        routes.MapGet("/v1/events", http => EventsAsync(http, site, bodies));
    }

    /// <exception cref="Refusal">The bytes are not one article.</exception>
    public static Article Read(byte[] body, ReadSettings settings)
    {
        try
        {
            return ArticleReader.ReadValue(body, key: null, settings);
        }
        catch (InvalidDataException refusal)
        {
            throw new Refusal(StatusCodes.Status400BadRequest, $"The article cannot be read: {refusal.Message}");
        }
    }

    private static byte[] Extract(byte[] body, Site site)
    {
        try
        {
            var extractor = site.Extractor();
            var result = extractor.Extract(Read(body, site.Reading));
            if (site.Tail is null)
                site.Events.Add(result, extractor);
            return JsonOutput.ToBytes(result, ResultJson.Write);
        }
        catch (LimitException refusal)
        {
            throw new Refusal(StatusCodes.Status413PayloadTooLarge, refusal.Message);
        }
    }

    private static async Task EventsAsync(HttpContext http, Site site, BodyTransfer bodies)
    {
        var after = 0L;
        if (http.Request.Query["after"] is { Count: > 0 } given && !long.TryParse(given, CultureInfo.InvariantCulture, out after))
            throw new Refusal(StatusCodes.Status400BadRequest, "'after' takes the number that an earlier answer gave as 'last'.");
        if (site.Tail is { } tail)
            await tail.LookAsync(EventLog.Capacity, result => site.Events.Add(result, site.Extractor()));
        await bodies.SendJsonAsync(http, JsonOutput.ToBytes(site, (json, _) =>
        {
            json.WriteStartObject();
            json.WriteNumber("schemaVersion"u8, 1);
            json.WriteIfPresent("topic"u8, site.Tail?.Topic);
            json.WriteIfPresent("problem"u8, site.Tail?.Problem);
            site.Events.Write(json, after);
            json.WriteEndObject();
        }));
    }
}
