using System.Text.Json;
using FastusStream.Formats.Json;
using FastusStream.Streaming.Replaying;

namespace FastusStream.Cli.Views;

/// <summary>A line of <c>replay --diff</c>.</summary>
internal static class TemplateChangeJson
{
    public static void Write(Utf8JsonWriter json, TemplateChange change)
    {
        json.WriteStartObject();
        json.WriteNumber("schemaVersion", ResultJson.SchemaVersion);
        json.WriteString("articleId", change.ArticleId);
        json.WriteString("change", change.Kind);
        foreach (var (name, template) in new[] { ("before", change.Before), ("after", change.After) }.Where(side => side.Item2 is not null))
        {
            json.WritePropertyName(name);
            ResultJson.WriteTemplate(json, template!);
        }

        json.WriteEndObject();
    }
}
