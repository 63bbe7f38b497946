using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>A pack's <c>derived/recipe.json</c>: which lists to derive, and all that the importer knows of the language.</summary>
internal sealed record Recipe(int Version)
{
    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter(), new WordSet.Converter(), new Rewrite.Converter() },
    };

    /// <summary>The SCOWL lists that say how common a word is.</summary>
    public WordSet Spellings { get; init; } = [];

    /// <summary>Words that the pack's own rules define. No list gives them a second meaning.</summary>
    public WordSet ClosedClass { get; init; } = [];

    public LexiconRecipe? Lexicon { get; init; }

    public NamesRecipe? Names { get; init; }

    public PlacesRecipe? Places { get; init; }

    /// <summary>With this, <see cref="Places"/> makes an index of all places, and no table.</summary>
    public PlaceIndexRecipe? PlaceIndex { get; init; }

    public LocalPlacesRecipe? LocalPlaces { get; init; }

    public LocaleRecipe? Locale { get; init; }

    public static Recipe Load(string packFolder)
    {
        var path = Path.Combine(packFolder, "derived", "recipe.json");
        if (!File.Exists(path))
            throw new WordListException($"{path} is missing. A pack needs a recipe to import word lists: see docs/word-lists.md.");
        try
        {
            // The version comes first, since a later one may have members that this one would refuse.
            var json = File.ReadAllText(path);
            using var document = JsonDocument.Parse(json, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            if (document.RootElement.ValueKind != JsonValueKind.Object || !document.RootElement.TryGetProperty("version", out var version))
                throw new WordListException($"{path} has no version. Begin it with {{ \"version\": {CurrentVersion}.");
            return version.GetRawText() == $"{CurrentVersion}"
                ? JsonSerializer.Deserialize<Recipe>(json, Options)!
                : throw new WordListException($"{path} has version {version.GetRawText()}, and this program reads version {CurrentVersion}.");
        }
        catch (JsonException error)
        {
            throw new WordListException($"{path}{(error.Path is null ? "" : $", at {error.Path}")}: {error.Message}");
        }
    }
}
