using FastusStream.Engine;
using FastusStream.Engine.Patterns;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;

namespace FastusStream.Formats.Csv;

/// <summary>
/// The columns of the CSV output. They follow from the packs alone, so every file that the same packs write has the same header.
/// </summary>
internal sealed class CsvColumns
{
    private static readonly (string Name, Func<Article, Template, object?> Value)[] Fixed =
    [
        ("articleId", (article, _) => article.Id),
        ("title", (article, _) => article.Title),
        ("published", (article, _) => article.Published is { } time ? Timestamp.Format(time) : null),
        ("source", (article, _) => article.Source),
        ("url", (article, _) => article.Url),
        ("pack", (_, template) => template.Pack),
        ("type", (_, template) => template.Type),
        ("confidence", (_, template) => template.Confidence),
        ("templateId", (_, template) => template.Id),
    ];

    // The first place has columns of its own, since a map takes one point for a row.
    private static readonly (string Column, string Field)[] FirstPlace =
        [("place", "name"), ("country", "country"), ("latitude", "latitude"), ("longitude", "longitude")];

    private readonly OrderedDictionary<string, Func<Article, Template, object?[]>> _cells = [];

    public CsvColumns(IEnumerable<Domain> domains)
    {
        foreach (var (name, value) in Fixed)
            _cells[name] = (article, template) => [value(article, template)];

        var slots = domains.SelectMany(domain => domain.Slots).ToList();
        var placeSlots = slots.Where(slot => slot.Kind == SlotKind.Place).Select(slot => slot.Name).Distinct().ToList();
        foreach (var (column, field) in placeSlots.Count > 0 ? FirstPlace : [])
        {
            var name = slots.Exists(slot => slot.Name == column) ? $"first.{column}" : column;
            _cells[name] = (_, template) => [placeSlots.SelectMany(slot => template[slot]).FirstOrDefault()?[field]];
        }

        foreach (var namesakes in slots.GroupBy(slot => slot.Name))
            AddSlot(namesakes.Key, namesakes.SelectMany(slot => slot.Fields).Select(field => field.Name));
    }

    public IEnumerable<string> Names => _cells.Keys;

    /// <summary>
    /// Each cell's values. A slot's fills keep their order in each of its columns, so the second count is the second victim's.
    /// </summary>
    public IEnumerable<object?[]> Cells(Article article, Template template) => _cells.Values.Select(cell => cell(article, template));

    private void AddSlot(string slot, IEnumerable<string> fields)
    {
        var textColumn = _cells.ContainsKey(slot) ? $"{slot}.text" : slot;
        _cells[textColumn] = (_, template) => [.. template[slot].Select(fill => fill.Text ?? fill["value"] ?? fill["name"])];
        foreach (var field in fields)
            _cells[$"{slot}.{field}"] = (_, template) => Field(template[slot], field);
    }

    private static object?[] Field(IReadOnlyList<Fill> fills, string field) =>
        fills.Any(fill => fill[field] is not null) ? [.. fills.Select(fill => fill[field])] : [];
}
