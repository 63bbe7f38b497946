using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>Reads back what <see cref="ResultJson"/> wrote.</summary>
internal static class ResultReader
{
    /// <summary>A result does not repeat its article's text, so the caller supplies the article or gets only its id.</summary>
    /// <exception cref="InvalidDataException">The bytes are not a result of this version.</exception>
    public static Result Parse(byte[] json, Article? article = null)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var result = document.RootElement;
            if (result.GetProperty("schemaVersion").GetInt32() is not ResultJson.SchemaVersion and var version)
                throw new InvalidDataException($"the result has version {version}, and this release reads version {ResultJson.SchemaVersion}");
            return new Result(
                article ?? new Article(Text(result, "articleId"), ""),
                [.. result.GetProperty("packs").EnumerateObject().Select(pack => new PackVersion(pack.Name, pack.Value.GetString()!))],
                [.. result.GetProperty("templates").EnumerateArray().Select(ReadTemplate)],
                OptionalText(result, "skipped"));
        }
        catch (Exception mistake) when (mistake is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException("the record is not a result", mistake);
        }
    }

    private static Template ReadTemplate(JsonElement template) => new(
        Text(template, "id"),
        Text(template, "pack"),
        Text(template, "type"),
        template.GetProperty("confidence").GetDouble(),
        [.. template.GetProperty("slots").EnumerateObject().Select(slot => new Slot(slot.Name, [.. slot.Value.EnumerateArray().Select(ReadFill)]))]);

    private static Fill ReadFill(JsonElement fill) => new(
        OptionalText(fill, "text"),
        [
            .. from field in fill.EnumerateObject()
               where field.Name is not ("text" or "evidence")
               select ReadField(field),
        ],
        [.. fill.GetProperty("evidence").EnumerateArray().Select(ReadEvidence)]);

    private static Evidence ReadEvidence(JsonElement evidence) => new(
        Text(evidence, "rule"),
        OptionalText(evidence, "zone") == "title" ? Zone.Title : Zone.Text,
        evidence.TryGetProperty("start", out var start) ? new Extent(start.GetInt32(), evidence.GetProperty("end").GetInt32()) : null);

    private static Field ReadField(JsonProperty field) => field.Value.ValueKind switch
    {
        JsonValueKind.Number => new Field(field.Name, field.Value.GetDouble()),
        JsonValueKind.True or JsonValueKind.False => Field.Boolean(field.Name, field.Value.GetBoolean()),
        _ => new Field(field.Name, field.Value.GetString()!),
    };

    private static string Text(JsonElement owner, string name) => OptionalText(owner, name) ?? throw new KeyNotFoundException(name);

    private static string? OptionalText(JsonElement owner, string name) => owner.TryGetProperty(name, out var value) ? value.GetString() : null;
}
