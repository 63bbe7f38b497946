using System.CommandLine;
using System.Net;
using FastusStream.Cli.Http;
using FastusStream.Cli.Shell;

namespace FastusStream.Cli.Settings;

/// <summary>Where a command serves the page and the API, and to whom.</summary>
internal sealed class HttpOptions
{
    /// <summary>Nothing slows down guessing, so the token itself must be beyond it.</summary>
    private const int ShortestToken = 16;

    private readonly NumberOption port;
    private readonly HostOption host = new("--http-host", "The address to serve on. Beyond loopback it needs --http-token.");
    private readonly Option<string> token = Token("The bearer token that the page, the API and /status then need.");
    private readonly Option<string[]> names = new("--http-name") { Description = "A host name that browsers reach the server under. May be repeated.", HelpName = "NAME" };

    public HttpOptions(Command command, string purpose, int? defaultPort = null)
    {
        port = NumberOption.Port("--http-port", purpose, defaultPort);
        foreach (var option in (Option[])[port, host, token, names])
            command.Add(option);
    }

    public static Option<string> Token(string description) => new("--http-token") { Description = description, HelpName = "TOKEN" };

    /// <summary>Null without a port. A worker is still of use beyond loopback without a token, to its monitors.</summary>
    /// <exception cref="UsageException">The token is missing or too weak.</exception>
    public Access? Read(ParseResult call, bool isWorker = false)
    {
        if (call.GetValue(port) is not { } number)
            return null;
        var secret = call.GetValue(token);
        if (secret is not null && (secret.Length < ShortestToken || !secret.All(character => character is > ' ' and <= '~')))
            throw new UsageException($"--http-token needs at least {ShortestToken} ASCII characters, and no space. 'openssl rand -hex 16' makes one.");
        var access = new Access(new IPEndPoint(host.Resolve(call), number), secret, [.. call.GetValue(names) ?? [], .. IPAddress.TryParse(call.GetValue(host), out _) ? (string[])[] : [call.GetRequiredValue(host)]]);
        return isWorker || !access.IsClosed ? access : throw new UsageException("beyond loopback the server needs --http-token, or FASTUS_HTTP_TOKEN. 'openssl rand -hex 16' makes one.");
    }
}
