using System.CommandLine;
using FastusStream.Cli.Shell;
using FastusStream.Formats.Input;
using FastusStream.Formats.Xml;
using FastusStream.Streaming.Feeds;

namespace FastusStream.Cli.Settings;

/// <summary>Which feeds to poll, and how.</summary>
internal sealed class FeedOptions
{
    private static readonly FeedSettings Usual = new([]);

    private readonly Option<string[]> feeds = new("--feed")
    {
        Description = "The address of an RSS, Atom or JSON feed to poll, or a file that lists feeds, such as OPML. May be repeated.",
        HelpName = "URL",
    };

    private readonly NumberOption interval = new("--poll-seconds", 1, 86_400, (int)Usual.Interval.TotalSeconds) { Description = "The pause between two polls of a feed." };
    private readonly NumberOption timeout = new("--fetch-seconds", 1, 3600, (int)Usual.Timeout.TotalSeconds) { Description = "How long one feed or page may take." };
    private readonly Option<bool> fullText = new("--full-text") { Description = "Fetch each item's link, and take the article out of the page." };
    private readonly Option<bool> allowPrivate = new("--allow-private-links") { Description = "Let a feed's links and redirects lead to private, loopback and link-local addresses." };

    public FeedOptions(Command command)
    {
        foreach (var option in (Option[])[feeds, interval, timeout, fullText, allowPrivate])
            command.Add(option);
    }

    /// <summary>Null if no feed is given.</summary>
    /// <exception cref="UsageException">An address or a list is wrong.</exception>
    public FeedSettings? Read(ParseResult call, ReadSettings reading) => call.GetValue(feeds) is not [_, ..] given ? null : new([.. given.SelectMany(Addresses).DistinctBy(feed => feed.AbsoluteUri)])
    {
        Interval = TimeSpan.FromSeconds(call.GetValue(interval)!.Value),
        Timeout = TimeSpan.FromSeconds(call.GetValue(timeout)!.Value),
        FullText = call.GetValue(fullText),
        AllowPrivateLinks = call.GetValue(allowPrivate),
        DateOrder = reading.DateOrder,
    };

    private static IEnumerable<Uri> Addresses(string given)
    {
        if (!File.Exists(given))
            return [Address(given, "--feed")];
        try
        {
            using var file = File.OpenRead(given);
            return FeedList.Read(file, given) is [_, ..] list
                ? [.. list.Select(entry => Address(entry.Address, $"{entry.Place}"))]
                : throw new UsageException($"--feed: {given} lists no feed. To read a feed that was saved as a file, give it as INPUT.");
        }
        catch (InvalidDataException refusal)
        {
            throw new UsageException($"{given}: {refusal.Message}");
        }
    }

    /// <summary>The message leaves out what could be a password or a key.</summary>
    private static Uri Address(string text, string origin) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new UsageException($"{origin}: '{text.Split('?')[0].Split('@')[^1]}' is neither a file nor an address that starts with http:// or https://.");
}
