using System.Net;
using System.Net.Sockets;
using System.Text;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Publishing;

namespace FastusStream.Streaming.Feeds;

/// <summary>HTTP for the poller, with bounds on time, size and redirects, and the <see cref="AddressRule"/> at every hop.</summary>
internal sealed class WebFetcher(FeedSettings settings) : IDisposable
{
    private const int MostRedirects = 10;

    private static readonly string Agent = $"FastusStream/{typeof(WebFetcher).Assembly.GetName().Version!.ToString(3)}";

    private readonly HttpClient direct = Client(useProxy: false), proxied = Client(useProxy: true), guarded = Client(useProxy: false, ConnectIfPublicAsync);

    /// <summary>Null if the feed has not changed.</summary>
    /// <exception cref="FetchException">There is no answer, or a bad one.</exception>
    public Task<Download?> GetFeedAsync(Uri feed, SourceState last, CancellationToken stop) => GetAsync(feed, last, stop);

    /// <exception cref="FetchException">There is no answer, or a bad one.</exception>
    public async Task<Download> GetPageAsync(Uri link, CancellationToken stop) => (await GetAsync(link, null, stop))!;

    public void Dispose() => Array.ForEach([direct, proxied, guarded], client => client.Dispose());

    private async Task<Download?> GetAsync(Uri first, SourceState? feedState, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(settings.Timeout);
        try
        {
            var address = first;
            for (var hop = 0; hop <= MostRedirects; hop++)
            {
                using var request = Request(address, first, feedState);
                var client = await ClientForAsync(address, feedState is null ? null : first, deadline.Token);
                using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
                if (response.StatusCode == HttpStatusCode.NotModified && feedState is not null)
                    return null;
                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } next)
                    return await ReadAsync(address, response, deadline.Token);
                address = new Uri(address, next);
            }

            throw new FetchException($"it redirects more than {MostRedirects} times");
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            throw new FetchException($"it took longer than the limit of {settings.Timeout.TotalSeconds} s");
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or SocketException or InvalidDataException or InvalidOperationException or UriFormatException)
        {
            throw new FetchException(failure.GetBaseException().Message);
        }
    }

    private static HttpRequestMessage Request(Uri address, Uri first, SourceState? feedState)
    {
        if (address.Scheme is not ("http" or "https"))
            throw new FetchException($"it leads to a {address.Scheme}: address, and only http and https are fetched");
        var request = new HttpRequestMessage(HttpMethod.Get, address);
        void Add(string name, string? value)
        {
            if (value is not null)
                request.Headers.TryAddWithoutValidation(name, value);
        }

        Add("User-Agent", Agent);
        Add("Accept", feedState is null ? "text/html, application/xhtml+xml" : "application/rss+xml, application/atom+xml, application/feed+json, application/xml;q=0.9, */*;q=0.5");
        Add("If-None-Match", feedState?.Etag);
        Add("If-Modified-Since", feedState?.LastModified);

        // A password goes to the server that it was given for, and to no other.
        if (feedState is not null && first.UserInfo.Length > 0 && address.Authority == first.Authority && (address.Scheme == first.Scheme || address.Scheme == "https"))
            Add("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(first.UserInfo)))}");
        return request;
    }

    private async Task<HttpClient> ClientForAsync(Uri address, Uri? feed, CancellationToken stop)
    {
        var isGuarded = AddressRule.Applies(address, feed, settings.AllowPrivateLinks);
        if (address.IsLoopback || HttpClient.DefaultProxy.IsBypassed(address) || HttpClient.DefaultProxy.GetProxy(address) is null)
            return isGuarded ? guarded : direct;

        // A proxy makes the connection itself, so the name can only be checked beforehand.
        if (isGuarded)
            await PublicAddressesAsync(address.IdnHost, stop);
        return proxied;
    }

    private async Task<Download> ReadAsync(Uri address, HttpResponseMessage response, CancellationToken stop)
    {
        if (!response.IsSuccessStatusCode)
        {
            var wait = response.Headers.RetryAfter;
            throw new FetchException($"the server answered {(int)response.StatusCode} {response.StatusCode}", wait?.Delta ?? (wait?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow)));
        }

        var content = response.Content;
        try
        {
            await content.LoadIntoBufferAsync(settings.MaxBytes, stop);
        }
        catch (HttpRequestException failure) when (failure.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw new FetchException($"it is larger than the limit of {settings.MaxBytes} bytes");
        }

        // Servers send tags that break the grammar, and want them back as they were.
        return new(
            address,
            await content.ReadAsByteArrayAsync(stop),
            content.Headers.ContentType?.CharSet is { } charset ? Utf8Input.Named(charset) : null,
            content.Headers.ContentType?.MediaType,
            Validator(response.Headers, "ETag"),
            Validator(content.Headers, "Last-Modified"));
    }

    private static string? Validator(System.Net.Http.Headers.HttpHeaders headers, string name) =>
        headers.NonValidated.TryGetValues(name, out var values) && values.ToString() is { Length: <= 256 } value && Ascii.IsValid(value) ? value : null;

    /// <summary>The addresses that are checked are those that are dialled, so a name cannot change between the two.</summary>
    private static async ValueTask<Stream> ConnectIfPublicAsync(SocketsHttpConnectionContext context, CancellationToken stop)
    {
        var addresses = await PublicAddressesAsync(context.DnsEndPoint.Host, stop);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, stop);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static async Task<IPAddress[]> PublicAddressesAsync(string host, CancellationToken stop)
    {
        var addresses = IPAddress.TryParse(host, out var literal) ? [literal] : await Dns.GetHostAddressesAsync(host, stop);
        return addresses.All(AddressRule.IsPublic) ? addresses : throw new FetchException($"it leads to {host}, which is not a public address. --allow-private-links permits that");
    }

    private static HttpClient Client(bool useProxy, Func<SocketsHttpConnectionContext, CancellationToken, ValueTask<Stream>>? connect = null) =>
        new(new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            UseCookies = false,
            UseProxy = useProxy,
            ConnectCallback = connect,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5), // So that a change of address is noticed.
        })
        { Timeout = Timeout.InfiniteTimeSpan };
}
