using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace FastusStream.Cli.Http;

/// <summary>The routes for probes, Prometheus and <c>fastus status</c>.</summary>
internal static class OperationsRoutes
{
    public static void Map(IEndpointRouteBuilder routes, Site site)
    {
        // Restarting a worker mends no outage of Kafka's, so liveness does not depend on it.
        routes.MapGet("/health/live", http => Answer(http, StatusCodes.Status200OK, "live")).WithMetadata(Audience.Monitors);
        routes.MapGet("/health/ready", http => site.Worker?.Status().Problem is { } problem
            ? Answer(http, StatusCodes.Status503ServiceUnavailable, problem)
            : Answer(http, StatusCodes.Status200OK, "ready")).WithMetadata(Audience.Monitors);
        routes.MapGet("/status", async http => await http.Response.WriteAsJsonAsync(await site.StatusAsync(), ClusterStatus.Json, http.RequestAborted));
        if (site.Worker is { } worker)
            routes.MapGet("/metrics", http => Metrics(http, worker)).WithMetadata(Audience.Monitors);
    }

    private static Task Metrics(HttpContext http, LiveWorker worker)
    {
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        return WorkerMetrics.WriteAsync(worker, http.Response.Body, http.RequestAborted);
    }

    private static Task Answer(HttpContext http, int code, string text)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (code, "text/plain; charset=utf-8");
        return http.Response.WriteAsync($"{text}\n", http.RequestAborted);
    }
}
