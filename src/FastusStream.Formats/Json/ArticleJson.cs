using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Formats.Json;

/// <summary>The article record, as it is written. <see cref="JsonRecord"/> reads it.</summary>
internal static class ArticleJson
{
    /// <summary>The version of a record that states none.</summary>
    public const int SchemaVersion = 1;

    public static void Write(Utf8JsonWriter json, Article article)
    {
        json.WriteStartObject();
        json.WriteString("id"u8, article.Id);
        WriteDescription(json, article);
        json.WriteIfPresent("language"u8, article.Language);
        json.WriteString("text"u8, article.Text);
        json.WriteEndObject();
    }

    /// <summary>The fields that a result repeats.</summary>
    public static void WriteDescription(Utf8JsonWriter json, Article article)
    {
        json.WriteIfPresent("title"u8, article.Title);
        json.WriteIfPresent("published"u8, article.Published is { } time ? Timestamp.Format(time) : null);
        json.WriteIfPresent("source"u8, article.Source);
        json.WriteIfPresent("url"u8, article.Url);
    }
}
