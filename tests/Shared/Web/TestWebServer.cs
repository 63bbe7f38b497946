using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Text;

namespace FastusStream.Tests;

/// <summary>A web server on loopback, whose answers a test changes as it goes.</summary>
internal sealed class TestWebServer : IDisposable
{
    private readonly HttpListener listener = Listen();
    private readonly ConcurrentDictionary<string, Action<HttpListenerContext>> routes = new();

    public TestWebServer() => _ = ServeAsync();

    public ConcurrentQueue<(string Path, NameValueCollection Headers)> Requests { get; } = new();

    public Uri this[string path] => new(new(listener.Prefixes.Single()), path);

    /// <summary>An RSS feed, newest item first. Each item is a guid, which is also its link, and a text.</summary>
    public static string Rss(params IEnumerable<(string Id, string Text)> items) =>
        $"<rss><channel>{string.Concat(items.Reverse().Select(item => $"<item><guid>urn:{item.Id}</guid><link>/{item.Id}</link><description>{item.Text}</description></item>"))}</channel></rss>";

    /// <summary>The handler closes the response, or leaves it hanging.</summary>
    public void Handle(string path, Action<HttpListenerContext> handler) => routes[path] = handler;

    public void Serve(string path, string body, int status = 200, params (string Name, string Value)[] headers) => Serve(path, Encoding.UTF8.GetBytes(body), status, headers);

    public void Serve(string path, byte[] body, int status = 200, params (string Name, string Value)[] headers) => Handle(path, call =>
    {
        call.Response.StatusCode = status;
        Array.ForEach(headers, header => call.Response.AddHeader(header.Name, header.Value));
        call.Response.Close(body, willBlock: false);
    });

    public void Dispose() => listener.Abort();

    /// <summary>The listener cannot choose its port, and another run of the tests may take the one that was found free.</summary>
    private static HttpListener Listen(int triesLeft = 5)
    {
        var listener = new HttpListener { Prefixes = { $"http://127.0.0.1:{Ports.Unused()}/" } };
        try
        {
            listener.Start();
            return listener;
        }
        catch (HttpListenerException) when (triesLeft > 0)
        {
            return Listen(triesLeft - 1);
        }
    }

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var call = await listener.GetContextAsync();
            Requests.Enqueue((call.Request.Url.AbsolutePath, call.Request.Headers));
            _ = Task.Run(() => routes.GetValueOrDefault(call.Request.Url.AbsolutePath, NotFound)(call));
        }
    }

    private static void NotFound(HttpListenerContext call)
    {
        call.Response.StatusCode = 404;
        call.Response.Close();
    }
}
