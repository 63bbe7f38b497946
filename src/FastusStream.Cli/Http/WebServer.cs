using System.Net.Sockets;
using FastusStream.Cli.Playground;
using FastusStream.Cli.Shell;
using FastusStream.Streaming;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FastusStream.Cli.Http;

/// <summary>The page, the API and the routes for operations. None of them changes a worker.</summary>
internal static partial class WebServer
{
    /// <exception cref="UsageException">The address cannot be listened on.</exception>
    public static async Task<WebApplication> StartAsync(Access access, Site site, ILogger log)
    {
        // The empty builder reads no ASPNETCORE_ variable, which could open another port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, HttpLimits.BodyBytes);
            kestrel.Listen(access.Address);
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, SilentLifetime>().AddSingleton(_ => new PlaygroundProcess(HttpLimits.PlaygroundTime));
        builder.Services.AddSingleton(_ => new MemoryBudget(HttpLimits.BufferedBytes));
        var server = builder.Build();
        var bodies = new BodyTransfer(server.Services.GetRequiredService<MemoryBudget>(), HttpLimits.TransferTime);

        server.UseRouting().Use(next => http => HandleAsync(http, next, access, log));
        OperationsRoutes.Map(server, site);
        PageRoutes.Map(server);
        EventRoutes.Map(server, site, bodies);
        PlaygroundRoutes.Map(server, site, server.Services.GetRequiredService<PlaygroundProcess>(), bodies);

        try
        {
            await server.StartAsync();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new UsageException($"cannot listen on {access.Address}: {failure.GetBaseException().Message}. Check --http-host and --http-port.");
        }

        var url = server.Urls.First();
        if (access.IsClosed)
            LogProbesOnly(log, url);
        else
            LogListening(log, url);
        return server;
    }

    private static async Task HandleAsync(HttpContext http, RequestDelegate next, Access access, ILogger log)
    {
        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = ("nosniff", "no-store", "same-origin");
        try
        {
            access.Check(http.Request, http.GetEndpoint()?.Metadata.GetMetadata<Audience>());
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound or StatusCodes.Status405MethodNotAllowed })
                throw new Refusal(http.Response.StatusCode, "There is no such route for this method. /v1/openapi.json lists the routes.");
        }
        catch (Exception failure) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            if (failure is not (Refusal or BadHttpRequestException))
                LogFailed(log, failure, http.Request.Path);
            await Refusal.Of(failure).WriteAsync(http.Response);
        }
    }

    [LoggerMessage(LogLevel.Information, "Serving the page, the API and the health checks on {Url}")]
    private static partial void LogListening(ILogger log, string url);

    [LoggerMessage(LogLevel.Information, "Serving only the health checks and /metrics on {Url}. Beyond loopback, the page, the API and /status need --http-token.")]
    private static partial void LogProbesOnly(ILogger log, string url);

    [LoggerMessage(LogLevel.Error, "A request for {Path} failed:")]
    private static partial void LogFailed(ILogger log, Exception failure, string path);
}
