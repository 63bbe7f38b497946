using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>The result record. Equal results give equal bytes.</summary>
internal static class ResultJson
{
    public const int SchemaVersion = 1;

    /// <summary>Up to here a double holds every whole number.</summary>
    private const double LargestExactInteger = 1L << 53;

    public static void Write(Utf8JsonWriter json, Result result)
    {
        json.WriteStartObject();
        json.WriteNumber("schemaVersion"u8, SchemaVersion);
        json.WriteString("articleId"u8, result.Article.Id);
        ArticleJson.WriteDescription(json, result.Article);
        json.WriteStartObject("packs"u8);
        foreach (var pack in result.Packs)
            json.WriteString(pack.Name, pack.Hash);
        json.WriteEndObject();
        json.WriteIfPresent("skipped"u8, result.Skipped);
        json.WriteStartArray("templates"u8);
        foreach (var template in result.Templates)
            WriteTemplate(json, template);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static void WriteTemplate(Utf8JsonWriter json, Template template)
    {
        json.WriteStartObject();
        json.WriteString("id"u8, template.Id);
        json.WriteString("pack"u8, template.Pack);
        json.WriteString("type"u8, template.Type);
        WriteNumber(json, "confidence", template.Confidence);
        json.WriteStartObject("slots"u8);
        foreach (var slot in template.Slots)
        {
            json.WriteStartArray(slot.Name);
            foreach (var fill in slot.Fills)
                WriteFill(json, fill);
            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter json, IReadOnlyList<Field> fields)
    {
        foreach (var (name, value) in fields)
        {
            if (value is double number)
                WriteNumber(json, name, number);
            else
                json.WriteString(name, (string)value);
        }
    }

    private static void WriteFill(Utf8JsonWriter json, Fill fill)
    {
        json.WriteStartObject();
        json.WriteIfPresent("text"u8, fill.Text);
        WriteFields(json, fill.Fields);
        json.WriteStartArray("evidence"u8);
        foreach (var evidence in fill.Evidence)
        {
            json.WriteStartObject();
            if (evidence.Extent is { } extent)
            {
                json.WriteString("zone"u8, evidence.Zone == Zone.Title ? "title"u8 : "text"u8);
                json.WriteOffsets(extent);
            }

            json.WriteString("rule"u8, evidence.Rule);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double number)
    {
        if (double.IsInteger(number) && Math.Abs(number) <= LargestExactInteger)
            json.WriteNumber(name, (long)number);
        else
            json.WriteNumber(name, number);
    }
}
