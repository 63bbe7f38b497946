using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace FastusStream.Cli.Http;

/// <summary>The files that are built into the tool: the page, and the API's description with its schemas.</summary>
internal static class PageRoutes
{
    private const string Prefix = "web/";

    private static readonly Dictionary<string, string> Types = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".json"] = "application/json",
        [".svg"] = "image/svg+xml",
    };

    public static void Map(IEndpointRouteBuilder routes)
    {
        var assembly = typeof(PageRoutes).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            routes.MapGet($"/{resource[Prefix.Length..].Replace("index.html", "")}", async http =>
            {
                await using var file = assembly.GetManifestResourceStream(resource)!;
                (http.Response.ContentType, http.Response.ContentLength) = ($"{Types[Path.GetExtension(resource)]}; charset=utf-8", file.Length);
                await file.CopyToAsync(http.Response.Body, http.RequestAborted);
            }).WithMetadata(Audience.Browsers);
        }
    }
}
