using System.CommandLine;
using System.Text.Json;
using FastusStream.Cli.Shell;
using FastusStream.Engine.Syntax;

namespace FastusStream.Cli.Settings;

/// <summary>A JSON object with a <c>version</c>, whose other keys are the names of options.</summary>
internal static class SettingsFile
{
    public const int Version = 1;

    public static Option<string> Option { get; } = new("--settings")
    {
        Description = "A JSON file of settings. Options and FASTUS_ variables come before it.",
        HelpName = "FILE",
        Recursive = true,
    };

    /// <summary>The values for each option's name. One file may serve every command, so any command's option is known.</summary>
    public static Dictionary<string, string[]> Read(string path, IReadOnlySet<string> known)
    {
        using var document = Parse(path);
        var settings = document.RootElement;
        if (settings.ValueKind != JsonValueKind.Object || !settings.TryGetProperty("version", out var version))
            throw new UsageException($"{path}: settings are a JSON object that starts with \"version\": {Version}");
        if (version.ToString() != $"{Version}")
            throw new UsageException($"{path}: the settings have version {version}, and this release reads version {Version}");

        var values = new Dictionary<string, string[]>();
        foreach (var setting in settings.EnumerateObject().Where(setting => setting.Name != "version"))
        {
            if (!known.Contains($"--{setting.Name}"))
                throw new UsageException($"{path}: {Suggestion.ForUnknown("setting", setting.Name, known.Select(name => name[2..]), "A setting is an option's name without its dashes, as in \"input-topic\".")}");
            values[$"--{setting.Name}"] = setting.Value.ValueKind switch
            {
                JsonValueKind.Null => [],
                JsonValueKind.Array => [.. setting.Value.EnumerateArray().Select(Text)],
                JsonValueKind.Object => [.. setting.Value.EnumerateObject().Select(pair => $"{pair.Name}={Text(pair.Value)}")],
                _ => [Text(setting.Value)],
            };
        }

        return values;
    }

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

    private static JsonDocument Parse(string path)
    {
        if (Directory.Exists(path))
            throw new UsageException($"{path} is a folder, and the settings are a JSON file.");
        try
        {
            return JsonDocument.Parse(File.ReadAllText(path), new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException mistake)
        {
            // The parser's own message quotes the text, which may be a password.
            throw new UsageException($"{path}:{mistake.LineNumber + 1}:{mistake.BytePositionInLine + 1}: the settings are not valid JSON here");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"the settings cannot be read: {failure.Message}");
        }
    }
}
