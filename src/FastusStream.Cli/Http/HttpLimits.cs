namespace FastusStream.Cli.Http;

/// <summary>Every bound on what a request can cost, each with its reason.</summary>
internal static class HttpLimits
{
    /// <summary>As much as a Kafka record holds by default. The work on an article grows in step with its length.</summary>
    public const int BodyBytes = 1_000_000;

    /// <summary>Requests of one route that may be worked on or wait for that. One counts only when its whole body has come.</summary>
    public const int Waiting = 32;

    /// <summary>Most articles and results are shorter. So much of each body is counted apart, and long bodies leave room for it.</summary>
    public const int ShortBodyBytes = 64 << 10;

    /// <summary>For the first <see cref="ShortBodyBytes"/> of all bodies in memory, and as much again for their rest.</summary>
    public const int BufferedBytes = 64 << 20;

    /// <summary>For sending a request's body, and again for reading the answer. The longest request needs 33 kB a second.</summary>
    public static readonly TimeSpan TransferTime = TimeSpan.FromSeconds(30);

    /// <summary>An explanation is about a hundred times as long as its article.</summary>
    public const int ExplainedCharacters = 20_000;

    /// <summary>Many times what the built-in packs need to compile. Edited rules can ask for any amount.</summary>
    public const long PlaygroundHeapBytes = 512L << 20;

    /// <summary>Enough to start the playground and compile the built-in packs on a machine that is fully busy.</summary>
    public static readonly TimeSpan PlaygroundTime = TimeSpan.FromSeconds(60);

    /// <summary>After this long without a request, the playground gives its memory back.</summary>
    public static readonly TimeSpan PlaygroundIdle = TimeSpan.FromMinutes(10);
}
