using System.Text.Json;
using FastusStream.Formats.Json;
using FastusStream.Workbench.Explaining;

namespace FastusStream.Cli.Views;

/// <summary>An explanation for scripts and the playground.</summary>
internal static class ExplanationJson
{
    public const int SchemaVersion = 1;

    public static void Write(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteStartObject();
        WriteProperties(json, explanation);
        json.WriteEndObject();
    }

    public static void WriteProperties(Utf8JsonWriter json, Explanation explanation)
    {
        json.WriteNumber("schemaVersion"u8, SchemaVersion);
        json.WriteStartObject("stages"u8);
        foreach (var (stage, notes) in explanation.Sections)
            WriteNotes(json, stage, notes);
        json.WriteEndObject();
        json.WritePropertyName("result"u8);
        ResultJson.Write(json, explanation.Result);
    }

    private static void WriteNotes(Utf8JsonWriter json, string name, IReadOnlyList<Note> notes)
    {
        json.WriteStartArray(name);
        foreach (var note in notes)
        {
            json.WriteStartObject();
            json.WriteIfPresent("label"u8, note.Label.Length > 0 ? note.Label : null);
            json.WriteIfPresent("words"u8, note.Words);
            json.WriteIfPresent("remark"u8, note.Remark);
            json.WriteIfPresent("rule"u8, note.Rule);
            if (note.Details.Count > 0)
                WriteNotes(json, "details", note.Details);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
