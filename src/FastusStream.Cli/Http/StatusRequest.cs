using System.Net;
using FastusStream.Cli.Shell;
using FastusStream.Streaming.Clustering;
using FastusStream.Streaming.Monitoring;

namespace FastusStream.Cli.Http;

/// <summary>Asks a worker's <c>/status</c> route.</summary>
internal static class StatusRequest
{
    /// <exception cref="UsageException">The address or the token is wrong.</exception>
    /// <exception cref="IOException">No worker answered.</exception>
    /// <exception cref="InvalidDataException">The answer is no status of this release.</exception>
    public static async Task<ClusterStatus> SendAsync(string address, string? token, CancellationToken stop)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var worker) || worker.Scheme is not ("http" or "https"))
            throw new UsageException("--url takes an address such as http://127.0.0.1:8080.");
        try
        {
            using var http = new HttpClient { Timeout = StatusClient.Patience * 2 };
            if (token is not null)
                http.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {token}");
            return ClusterStatus.Parse(await http.GetByteArrayAsync(new Uri(worker, "/status"), stop), $"the status from {worker.Authority}");
        }
        catch (HttpRequestException refusal) when (refusal.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            throw new UsageException($"the worker at {worker.Authority} refused. Beyond loopback, both need the same --http-token, and a host name must be its --http-name.");
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            var cause = failure is HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded or HttpRequestError.InvalidResponse } ? "what listens there does not speak HTTP" : failure.Message;
            throw new IOException($"no worker answers at {worker.Authority}: {cause.TrimEnd('.')}. --url takes the address of a worker's --http-port.");
        }
    }
}
