using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FastusStream.Cli.Tests.Web;

public sealed class SlowClientTests(Server server) : IClassFixture<Server>, IDisposable
{
    private const int SlowClients = 40;
    private const string Article = """{"text": "Gunmen kidnapped two aid workers."}""";

    private readonly List<TcpClient> clients = [];

    [Theory]
    [InlineData("/v1/extract", Article, 10)]
    [InlineData("/v1/extract", Article, 990_000)]
    [InlineData("/v1/explain", $$"""{"article": {{Article}}}""", 10)]
    public async Task Stalled_uploads_keep_nobody_out(string route, string request, int bytesSent)
    {
        for (var i = 0; i < SlowClients; i++)
            await StallAsync(route, bytesSent);

        using var response = await server.Http.PostAsync(route, new StringContent(request));

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Contains("kidnapping", await response.Content.ReadAsStringAsync());
    }

    public void Dispose() => clients.ForEach(client => client.Dispose());

    /// <summary>Begins an upload, and returns when the server has taken it up, which it shows by its answer to <c>Expect</c>.</summary>
    private async Task StallAsync(string route, int bytesSent)
    {
        var client = new TcpClient();
        clients.Add(client);
        await client.ConnectAsync(IPAddress.Loopback, server.Http.BaseAddress.Port);
        var stream = client.GetStream();
        var head = $"POST {route} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {Server.Token}\r\n"
            + "Content-Length: 1000000\r\nExpect: 100-continue\r\n\r\n";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head));

        using var reader = new StreamReader(stream, leaveOpen: true);
        if (await reader.ReadLineAsync() == "HTTP/1.1 100 Continue")
            await stream.WriteAsync(new byte[bytesSent]);
    }
}
