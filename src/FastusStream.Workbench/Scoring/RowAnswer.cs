using System.Globalization;
using System.Text.RegularExpressions;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

/// <summary>The parts of a template that a key of incidents judges.</summary>
internal sealed partial record RowAnswer
{
    // A longer answer earns nothing for holding the right name.
    private const int LongestName = 10;

    /// <summary>What must all be right for a row to count.</summary>
    public static readonly string[] RowFields = ["date", "place", "kind", "killed", "injured"];

    private static readonly string[] Articles = ["a", "an", "the", "al", "el"];

    public string? Kind { get; init; }

    public string? Date { get; init; }

    /// <summary>The first place's name and words.</summary>
    public string?[] Place { get; init; } = [];

    public string? Country { get; init; }

    public string? Region { get; init; }

    public string?[] Actors { get; init; } = [];

    public Func<string, double> Toll { get; init; } = _ => 0;

    public static RowAnswer Of(Template template)
    {
        var place = template["location"] is [var first, ..] ? first : null;
        var actors = template["organization"].Take(2).Concat(template["perpetrator"].Take(2));
        return new RowAnswer
        {
            Kind = First(template, "kind", "value") as string,
            Date = First(template, "date", "value") as string,
            Place = [place?["name"] as string, place?.Text],
            Country = place?["country"] as string,
            Region = place?["region"] as string,
            Actors = [.. actors.SelectMany(fill => new[] { fill["name"] as string, fill.Text })],
            Toll = slot => First(template, slot, "count") as double? ?? 0,
        };
    }

    public static object? First(Template template, string slot, string field) => template[slot] is [var first, ..] ? first[field] : null;

    /// <summary>Whether some answer holds one of the key's forms, but for case, accents, punctuation and articles.</summary>
    public static bool NamesOne(IEnumerable<string?> answers, string[] forms) => answers.OfType<string>().Select(Words).Any(
        answer => answer.Length <= LongestName && Array.Exists(forms, form => answer.AsSpan().IndexOf(Words(form)) >= 0));

    public bool HasPlaceOf(KeyIncident incident) =>
        NamesOne(Place, incident.Places) && (incident.Country ?? Country) == Country && (incident.Region ?? Region) == Region;

    /// <summary>A verdict for each field that the key states.</summary>
    public OrderedDictionary<string, bool> Compare(KeyIncident incident)
    {
        var verdicts = new OrderedDictionary<string, bool>();
        if (incident.Dates.Length > 0)
            verdicts["date"] = incident.Dates.Contains(Date);
        if (incident.Places.Length > 0)
            verdicts["place"] = HasPlaceOf(incident);
        if (incident.Country is not null)
            verdicts["country"] = Country == incident.Country;
        if (incident.Kinds.Length > 0)
            verdicts["kind"] = incident.Kinds.Contains(Kind);
        if (incident.Actors.Length > 0)
            verdicts["actor"] = NamesOne(Actors, incident.Actors);
        foreach (var (slot, counts) in incident.Tolls)
            verdicts[slot] = counts.Contains(Toll(slot));
        return verdicts;
    }

    /// <summary>How much speaks for its being this incident. A place, or a toll that is not 0, counts twice.</summary>
    public int Affinity(KeyIncident incident) => Compare(incident).Where(verdict => verdict.Value).Sum(verdict => verdict.Key switch
    {
        "place" => 2,
        "date" or "kind" or "country" => 1,
        "actor" => 0,
        _ => Toll(verdict.Key) > 0 ? 2 : 0,
    });

    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
            $"{Kind} {Date} {Place.FirstOrDefault()} {Country} killed {Toll("killed")} injured {Toll("injured")}");

    private static string[] Words(string text) =>
        [.. Word().Matches(Spelling.WithoutAccents(text.ToLowerInvariant())).Select(word => word.Value)
            .Where(word => !Articles.Contains(word))];

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
