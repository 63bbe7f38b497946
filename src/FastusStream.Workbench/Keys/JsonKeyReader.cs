using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Workbench.Keys;

/// <summary>Reads a key in JSON Lines. Its lines may be results that someone has corrected. A further field of a fill becomes the slot <c>slot.field</c>.</summary>
internal sealed class JsonKeyReader(ILookup<string, Article> articles)
{
    private const int Version = 1;

    private static readonly string[] Wordings = ["name", "description", "text"];
    private static readonly string[] NotFields = [.. Wordings, "value", "optional", "inferred", "evidence"];

    public void Read(string file, string[] lines, Dictionary<string, List<KeyTemplate>> keys)
    {
        foreach (var (index, line) in lines.Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)))
        {
            try
            {
                var record = JsonElement.Parse(line);
                if ((Part(record, "version") ?? Part(record, "schemaVersion")) is { } version && $"{version}" != $"{Version}")
                    throw new JsonException($"this key has the version {version}, and only {Version} is known. Use a newer fastus.");
                var id = $"{Part(record, "id") ?? Part(record, "articleId") ?? throw new JsonException("the line has no \"id\".")}";
                var templates = Part(record, "templates") is { } list ? Items(list).Select(template => Template(template, id, isTyped: true)) : [Template(record, id, isTyped: false)];
                if (!keys.TryAdd(id, [.. templates]))
                    throw new JsonException($"the article {id} has a key already.");
            }
            catch (JsonException error)
            {
                throw new KeyException($"{file}:{index + 1}: {error.Message}");
            }
        }
    }

    public static JsonElement? Part(JsonElement whole, string name) => whole.ValueKind != JsonValueKind.Object
        ? throw new JsonException($"expected an object with \"{name}\", and found {Kind(whole)}.")
        : whole.TryGetProperty(name, out var part) && part.ValueKind != JsonValueKind.Null ? part : null;

    private static string Kind(JsonElement element) => $"a JSON {element.ValueKind.ToString().ToLowerInvariant()}";

    /// <summary>One item may stand without its brackets.</summary>
    public static JsonElement[] Items(JsonElement? list) => list is not { } some ? [] : some.ValueKind == JsonValueKind.Array
        ? [.. some.EnumerateArray()] : [some];

    public static IEnumerable<string> Texts(JsonElement? list) =>
        Items(list).Select(item => item.ValueKind is JsonValueKind.String or JsonValueKind.Number ? $"{item}" : throw new JsonException($"expected a text or a number, and found {Kind(item)}."));

    private static bool IsOptional(JsonElement element) => element.ValueKind == JsonValueKind.Object && Part(element, "optional")?.ValueKind == JsonValueKind.True;

    private KeyTemplate Template(JsonElement element, string id, bool isTyped)
    {
        var template = new KeyTemplate([.. Texts(isTyped ? Part(element, "type") ?? throw new JsonException("a template has no \"type\".") : null)], IsOptional(element), []);
        if (Part(element, "slots") is not { ValueKind: JsonValueKind.Object } slots)
            throw new JsonException(isTyped ? "a template has no object \"slots\"." : "the line has neither \"templates\" nor an object \"slots\".");
        foreach (var slot in slots.EnumerateObject())
        {
            template.Slots.TryAdd(slot.Name, []);
            foreach (var item in Items(slot.Value))
            {
                var fill = new KeyFill([.. Items(item).SelectMany(form => Forms(form, id)).Distinct()]) { IsOptional = IsOptional(item) };
                if (fill.Forms.Count > 0)
                    template.Add(slot.Name, fill);
                foreach (var field in item.ValueKind == JsonValueKind.Object ? item.EnumerateObject().Where(field => !NotFields.Contains(field.Name)) : [])
                    template.Add($"{slot.Name}.{field.Name}", new KeyFill([.. Texts(field.Value)]) { Referents = fill.Forms, IsOptional = fill.IsOptional });
            }
        }
        return template;
    }

    /// <summary>A text, a pair of offsets into the article's text, or a fill as a result has it.</summary>
    private IEnumerable<string> Forms(JsonElement form, string id) => form.ValueKind switch
    {
        JsonValueKind.Array => Items(form) is [var start, var end] ? AtOffsets(start, end, id) : throw new JsonException("expected two offsets, as in [17, 32]."),
        JsonValueKind.Object => Part(form, "value") is { } value ? Texts(value) : Wordings.SelectMany(name => Texts(Part(form, name))),
        _ => Texts(form),
    };

    private string[] AtOffsets(JsonElement from, JsonElement to, string id) => articles[id].FirstOrDefault()?.Text.EnumerateRunes().ToArray() is not { } text ? []
        : int.TryParse($"{from}", out var start) && int.TryParse($"{to}", out var end) && start >= 0 && start < end && end <= text.Length ? [string.Concat(text[start..end])]
        : throw new JsonException($"the offsets {from} to {to} do not lie in the article {id}, which has {text.Length} characters.");
}
