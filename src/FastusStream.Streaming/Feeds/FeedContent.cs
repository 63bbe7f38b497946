using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Streaming.Publishing;

namespace FastusStream.Streaming.Feeds;

/// <summary>One response of a feed: its items, each under an id of its own, what was wrong in it, and whether every record could be read.</summary>
internal sealed record FeedContent(List<Article> Items, HashSet<string> Problems, bool IsWhole)
{
    /// <exception cref="InvalidDataException">The response has records, and none can be read.</exception>
    public static FeedContent Read(Download download, string name, FeedSettings settings)
    {
        HashSet<string> problems = [];
        var reading = new ReadSettings { DateOrder = settings.DateOrder, Warn = (place, warning) => problems.Add($"{place}: {warning}") };
        var context = new ReadContext(name, reading) { Address = download.Address, ServedAs = download.Encoding, SizeLimit = settings.MaxBytes, MustBeFeed = true };
        var records = ArticleReader.Read(new MemoryStream(download.Body), context).Take(SeenItems.Capacity + 1).ToList();
        if (records.Count > SeenItems.Capacity)
            records[^1] = InputRecord.Bad(records[^1].Place, $"only the first {SeenItems.Capacity} items of a feed are read");
        if (records is [{ Error: { } error }, ..] && records.All(record => record.Error is not null))
            throw new InvalidDataException(error);
        problems.UnionWith(records.Where(record => record.Error is not null).Select(record => $"{record.Place}: {record.Error}"));
        return new(ToldApart(records.Select(record => record.Article).OfType<Article>()), problems, records.All(record => record.Error is null));
    }

    /// <summary>Some feeds give different stories one guid or link. Their headlines tell them apart.</summary>
    private static List<Article> ToldApart(IEnumerable<Article> all)
    {
        var items = all.DistinctBy(item => (item.Id, item.Title ?? item.Text)).ToList();
        var shared = items.CountBy(item => item.Id).Where(id => id.Value > 1).Select(id => id.Key).ToHashSet();
        return [.. items.Select(item => shared.Contains(item.Id) ? item with { Id = $"{item.Id}#{SeenItems.Hash(item.Title ?? item.Text):x16}" } : item)];
    }
}
