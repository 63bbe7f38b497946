using System.Text;

namespace FastusStream.Formats.Input;

/// <summary>What is known of one input apart from its bytes.</summary>
internal sealed record ReadContext(string File, ReadSettings Settings)
{
    /// <summary>The Kafka key, which stands in for a missing id.</summary>
    public string? Key { get; init; }

    /// <summary>Where the input was fetched from. Its relative links count from here.</summary>
    public Uri? Address { get; init; }

    /// <summary>The encoding that the server named. The document's own declaration comes before it.</summary>
    public Encoding? ServedAs { get; init; }

    /// <summary>Whether to refuse a web page or plain text, where a feed was asked for.</summary>
    public bool MustBeFeed { get; init; }

    /// <summary>The most bytes that the input may unpack to.</summary>
    public long SizeLimit { get; init; } = long.MaxValue;

    public Place At(long line) => new(File, line);
}
