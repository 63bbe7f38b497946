using System.Text.Json;
using System.Text.Json.Serialization;
using FastusStream.Workbench.Keys;

namespace FastusStream.Workbench.Scoring;

/// <summary>The credit earned, the fills that the key wants, and the fills given.</summary>
internal readonly record struct Tally(double Credit, int Possible, int Actual)
{
    public double Recall => Percent(Credit, Possible);

    public double Precision => Percent(Credit, Actual);

    public double F => Percent(2 * Credit, Possible + Actual);

    public static Tally operator +(Tally one, Tally other) => new(one.Credit + other.Credit, one.Possible + other.Possible, one.Actual + other.Actual);

    private static double Percent(double part, int whole) => Math.Round(100 * part / Math.Max(1, whole), 1);
}

/// <summary>A fill that is <c>missing</c>, <c>spurious</c> or <c>partial</c>. In an unpaired template only its type and its strings are listed.</summary>
internal sealed record Mistake(string Article, string Slot, string Kind, string? Given, string? Wanted, string? Rule);

/// <summary>How a pack did against a key. Saved as JSON, it is what a later run is compared with.</summary>
internal sealed record Score
{
    public const string AllTemplates = "all-templates";
    public const string RoleFillers = "role-fillers";

    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, RespectNullableAnnotations = true };

    [JsonRequired]
    public int Version { get; init; } = CurrentVersion;

    public int Articles { get; set; }

    public OrderedDictionary<string, Tally> Measures { get; init; } = [];

    public OrderedDictionary<string, Tally> Slots { get; init; } = [];

    /// <summary>The strings, dates and places that each rule gave. Nothing is wanted of a rule, so only its precision counts.</summary>
    public OrderedDictionary<string, Tally> Rules { get; init; } = [];

    /// <summary>By the tenth of confidence that they fall in: how many templates there are, and how many pair with one of the key's.</summary>
    public OrderedDictionary<string, Tally> Confidences { get; init; } = [];

    /// <summary>The all-templates measure if nothing below each tenth were published.</summary>
    public SortedDictionary<string, Tally> FromConfidence { get; init; } = new(StringComparer.Ordinal);

    public List<Mistake> Mistakes { get; init; } = [];

    /// <exception cref="KeyException">The file is no saved score.</exception>
    public static Score Load(string file)
    {
        try
        {
            var text = File.Exists(file) ? File.ReadAllText(file) : throw new KeyException($"{file}: there is no such file. Make it with --save.");
            var version = JsonSerializer.Deserialize<Header>(text, Json)?.Version;
            return version == CurrentVersion ? JsonSerializer.Deserialize<Score>(text, Json)! : throw new KeyException($"{file}: this score has the version {version}, and only {CurrentVersion} is known.");
        }
        catch (JsonException error)
        {
            throw new KeyException($"{file}: this is no score that --save wrote. {error.Message}");
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    /// <summary>Read before the rest, which in a later version may not parse.</summary>
    private sealed record Header([property: JsonRequired] int Version);
}
