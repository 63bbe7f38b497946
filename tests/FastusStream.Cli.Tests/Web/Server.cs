namespace FastusStream.Cli.Tests.Web;

/// <summary>A real <c>fastus serve</c> on the sample news, which a class of tests shares.</summary>
public sealed class Server : IAsyncLifetime
{
    public const string Token = "a-token-for-tests";

    private ChildProcess process;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Eventually.Patience })
    {
        DefaultRequestHeaders = { Authorization = new("Bearer", Token) },
    };

    public async Task InitializeAsync()
    {
        process = ChildProcess.Fastus("serve", "--http-port", "0", "--http-token", Token, Scratch.SampleNews);
        Http.BaseAddress = new Uri(await process.SaysAsync(@"on (http://[\d.:]+)"));
    }

    public Task DisposeAsync()
    {
        Http.Dispose();
        process.Dispose();
        return Task.CompletedTask;
    }
}
