using System.Net;
using System.Net.Sockets;
using FastusStream.Cli.Shell;
using FastusStream.Streaming;
using FastusStream.Streaming.Monitoring;
using FastusStream.Streaming.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Http;

/// <summary>A worker's routes for probes, Prometheus and <c>fastus status</c>. None of them changes anything.</summary>
internal static partial class OperationsServer
{
    /// <exception cref="UsageException">The address cannot be listened on.</exception>
    public static async Task<WebApplication> StartAsync(IPEndPoint address, LiveWorker worker, Func<Task<ClusterStatus>> status, ILogger log)
    {
        // The empty builder reads no ASPNETCORE_ variable, which could open another port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(address));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, SilentLifetime>();
        var server = builder.Build();

        // Restarting a worker mends no outage of Kafka's, so liveness does not depend on it.
        server.MapGet("/health/live", http => Answer(http, StatusCodes.Status200OK, "live"));
        server.MapGet("/health/ready", http =>
            worker.Status().Problem is { } problem ? Answer(http, StatusCodes.Status503ServiceUnavailable, problem) : Answer(http, StatusCodes.Status200OK, "ready"));
        server.MapGet("/status", async http => await http.Response.WriteAsJsonAsync(await status(), ClusterStatus.Json, http.RequestAborted));
        server.MapGet("/metrics", http =>
        {
            http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
            return WorkerMetrics.WriteAsync(worker, http.Response.Body, http.RequestAborted);
        });

        try
        {
            await server.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new UsageException($"cannot listen on {address}: {failure.GetBaseException().Message}. Check --http-host and --http-port.");
        }

        var url = server.Urls.First();
        LogListening(log, url);
        return server;
    }

    private static Task Answer(HttpContext http, int code, string text)
    {
        (http.Response.StatusCode, http.Response.ContentType) = (code, "text/plain; charset=utf-8");
        return http.Response.WriteAsync($"{text}\n", http.RequestAborted);
    }

    [LoggerMessage(LogLevel.Information, "Serving /health/live, /health/ready, /metrics and /status on {Url}")]
    private static partial void LogListening(ILogger log, string url);
}
