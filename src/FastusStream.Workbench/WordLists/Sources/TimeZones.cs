using FastusStream.Engine.Lexicon;

namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>The offsets from UTC that the machine's IANA time zone database gives for one year.</summary>
internal sealed class TimeZones(int year)
{
    private readonly Dictionary<string, PlaceTimeZone?> _known = new() { [""] = null };

    /// <summary>Null for the empty name.</summary>
    /// <exception cref="WordListException">The database lacks the zone.</exception>
    public PlaceTimeZone? Find(string name)
    {
        if (_known.TryGetValue(name, out var known))
            return known;
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
            throw new WordListException($"This machine does not know the time zone {name}. Run `apt-get install tzdata tzdata-legacy`.");
        _known[name] = new PlaceTimeZone(name, OffsetIn(zone, month: 1), OffsetIn(zone, month: 7));
        return _known[name];
    }

    private TimeSpan OffsetIn(TimeZoneInfo zone, int month) => zone.GetUtcOffset(new DateTime(year, month, 15, 12, 0, 0, DateTimeKind.Utc));
}
