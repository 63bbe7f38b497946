using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>The result record. Equal results give equal bytes.</summary>
internal static class ResultJson
{
    public const int SchemaVersion = 1;

    /// <summary>Up to here a double holds every whole number.</summary>
    private const double LargestExactInteger = 1L << 53;

    // What every fill repeats is checked for escapes only once.
    private static readonly JsonEncodedText TextKey = JsonEncodedText.Encode("text"u8), TitleKey = JsonEncodedText.Encode("title"u8),
        EvidenceKey = JsonEncodedText.Encode("evidence"u8), ZoneKey = JsonEncodedText.Encode("zone"u8), RuleKey = JsonEncodedText.Encode("rule"u8);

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
        for (var i = 0; i < fields.Count; i++)
        {
            var (name, value) = fields[i];
            if (value is double number)
                WriteNumber(json, name, number);
            else if (fields[i].IsBoolean)
                json.WriteBoolean(name, value is "true");
            else
                json.WriteString(name, (string)value);
        }
    }

    private static void WriteFill(Utf8JsonWriter json, Fill fill)
    {
        json.WriteStartObject();
        if (fill.Text is not null)
            json.WriteString(TextKey, fill.Text);
        WriteFields(json, fill.Fields);
        json.WriteStartArray(EvidenceKey);
        for (var i = 0; i < fill.Evidence.Count; i++)
        {
            var evidence = fill.Evidence[i];
            json.WriteStartObject();
            if (evidence.Extent is { } extent)
            {
                json.WriteString(ZoneKey, evidence.Zone == Zone.Title ? TitleKey : TextKey);
                json.WriteOffsets(extent);
            }

            json.WriteString(RuleKey, evidence.Rule);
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
