using System.Net;
using FastusStream.Cli.Http;
using Microsoft.AspNetCore.Http;

namespace FastusStream.Cli.Tests.Web;

/// <summary>The rules are tested as functions, so that no test listens beyond loopback.</summary>
public class AccessTests
{
    [Theory]
    [InlineData("127.0.0.1", null, "localhost:80", null, null, 200)]
    [InlineData("127.0.0.1", null, "[::1]:80", "http://[::1]:80", null, 200)]
    [InlineData("127.0.0.1", null, "127.0.0.1:8080", "http://127.0.0.1:8080", null, 200)]
    [InlineData("127.0.0.1", null, "127.0.0.1:8080", "http://127.0.0.1:9999", null, 403)]
    [InlineData("127.0.0.1", null, "127.0.0.1:8080", "null", null, 403)]
    [InlineData("127.0.0.1", null, "127.0.0.1:8080", "https://named.example", null, 200)]
    [InlineData("127.0.0.1", null, "other.example", "http://other.example", null, 403)]
    [InlineData("127.0.0.1", null, "192.0.2.1", null, null, 403)]
    [InlineData("0.0.0.0", null, "localhost", null, null, 403)]
    [InlineData("0.0.0.0", "secret", "192.0.2.1", null, null, 401)]
    [InlineData("0.0.0.0", "secret", "192.0.2.1", null, "Basic secret", 401)]
    [InlineData("0.0.0.0", "secret", "192.0.2.1", null, "bearer secret", 200)]
    [InlineData("0.0.0.0", "secret", "Named.example", null, "Bearer secret", 200)]
    [InlineData("0.0.0.0", "secret", "other.example", null, "Bearer secret", 403)]
    public void The_API_answers_only_its_own(string listening, string? token, string host, string? origin, string? authorization, int status)
    {
        var request = new DefaultHttpContext().Request;
        (request.Host, request.Headers.Origin, request.Headers.Authorization) = (new HostString(host), origin, authorization);
        var access = new Access(new IPEndPoint(IPAddress.Parse(listening), 0), token, ["named.example"]);

        Assert.Equal(status, Record.Exception(() => access.Check(request, audience: null)) is { } failure ? Assert.IsType<Refusal>(failure).Status : 200);
        if (listening == "0.0.0.0")
            Assert.Null(Record.Exception(() => access.Check(request, Audience.Monitors)));
    }
}
