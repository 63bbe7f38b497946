using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Http;

/// <summary>Marks a route that needs no token.</summary>
internal sealed class Audience
{
    /// <summary>Probes and Prometheus, which come under any name. Their routes show no article and no rule.</summary>
    public static readonly Audience Monitors = new();

    /// <summary>The page's own files, which a browser must load before it can ask for the token.</summary>
    public static readonly Audience Browsers = new();
}

/// <summary>Where a server listens, and whom it answers.</summary>
/// <param name="address">Where it listens.</param>
/// <param name="token">The bearer token that requests need, if any.</param>
/// <param name="names">The host names, besides localhost, that it is reached under.</param>
internal sealed class Access(IPEndPoint address, string? token, IReadOnlyCollection<string> names)
{
    public IPEndPoint Address => address;

    /// <summary>Beyond loopback and without a token, only monitors are answered.</summary>
    public bool IsClosed => !IsLoopback && token is null;

    private bool IsLoopback => IPAddress.IsLoopback(address.Address);

    /// <exception cref="Refusal">The request may not be served.</exception>
    public void Check(HttpRequest request, Audience? audience)
    {
        if (audience == Audience.Monitors && !IsLoopback)
            return;
        if (IsClosed)
            throw new Refusal(StatusCodes.Status403Forbidden, "Beyond loopback, this route is served only if the server was started with --http-token.");

        // A page elsewhere can make its own name resolve to this server, but cannot hide that name.
        if (!IsOurs(request.Host.Host))
            throw new Refusal(StatusCodes.Status403Forbidden, "The Host header names another server. If that name is this one's, start it with --http-name.");
        if (request.Headers.Origin is { Count: > 0 } origin && !(Uri.TryCreate(origin, UriKind.Absolute, out var page) && (IsSame(page, request.Host) || IsNamed(page.Host))))
            throw new Refusal(StatusCodes.Status403Forbidden, "The request comes from a page of another origin.");
        if (audience is null && token is not null && !CryptographicOperations.FixedTimeEquals(Hash(Bearer(request)), Hash(token)))
            throw new Refusal(StatusCodes.Status401Unauthorized, "This needs the server's token, in the header 'Authorization: Bearer TOKEN'.");
    }

    private static bool IsSame(Uri page, HostString host) =>
        page.Host.Equals(host.Host, StringComparison.OrdinalIgnoreCase) && (host.Port is { } port ? page.Port == port : page.IsDefaultPort);

    private static string Bearer(HttpRequest request) =>
        $"{request.Headers.Authorization}".Split(' ', 2) is [var scheme, var given] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? given.Trim() : "";

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private bool IsNamed(string host) => names.Contains(host, StringComparer.OrdinalIgnoreCase);

    private bool IsOurs(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || IsNamed(host) || (IPAddress.TryParse(host, out var literal) && (!IsLoopback || IPAddress.IsLoopback(literal)));
}
