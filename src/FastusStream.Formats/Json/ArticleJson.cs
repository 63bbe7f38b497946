using System.Text;
using System.Text.Json;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Json;

/// <summary>The article record. Field names may be in any letter case, and unknown fields are ignored.</summary>
internal static class ArticleJson
{
    /// <summary>The version of a record that states none.</summary>
    public const int SchemaVersion = 1;

    /// <exception cref="InvalidDataException">The bytes are not an article.</exception>
    public static Article Parse(ReadOnlySpan<byte> json, string? key = null)
    {
        Utf8Input.Require(json);
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowTrailingCommas = true });
        try
        {
            var article = ReadObject(ref reader);
            reader.Read(); // Throws if anything follows the object.
            return ArticleId.Complete(article, key);
        }
        catch (JsonException mistake)
        {
            var line = mistake.LineNumber > 0 ? $"line {mistake.LineNumber + 1} of the record, " : "";
            var reason = mistake.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new InvalidDataException($"not valid JSON at {line}byte {mistake.BytePositionInLine + 1}: {reason}");
        }
    }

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

    private static Article ReadObject(ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            throw new InvalidDataException("an article must be a JSON object");

        string? id = null, text = null, title = null, source = null, url = null, language = null;
        DateTimeOffset? published = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan.Trim((byte)' ');
            reader.Read();
            if (Ascii.EqualsIgnoreCase(name, "text"u8))
                text = ReadString(ref reader, "text");
            else if (Ascii.EqualsIgnoreCase(name, "id"u8))
                id = reader.TokenType == JsonTokenType.Number ? Encoding.UTF8.GetString(reader.ValueSpan) : ReadString(ref reader, "id");
            else if (Ascii.EqualsIgnoreCase(name, "title"u8))
                title = ReadLabel(ref reader, "title");
            else if (Ascii.EqualsIgnoreCase(name, "published"u8))
                published = ReadTime(ref reader);
            else if (Ascii.EqualsIgnoreCase(name, "source"u8))
                source = ReadLabel(ref reader, "source");
            else if (Ascii.EqualsIgnoreCase(name, "url"u8))
                url = ReadLabel(ref reader, "url");
            else if (Ascii.EqualsIgnoreCase(name, "language"u8))
                language = ReadLabel(ref reader, "language")?.Trim();
            else if (Ascii.EqualsIgnoreCase(name, "schemaVersion"u8))
                RequireKnownVersion(ref reader);
            else
                reader.Skip();
        }

        if (text is null && title is null)
            throw new InvalidDataException("an article needs a \"text\" or a \"title\"");
        return new Article(id ?? "", text ?? "") { Title = title, Published = published, Source = source, Url = url, Language = language };
    }

    private static void RequireKnownVersion(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.Number || !reader.TryGetInt32(out var version) || version != SchemaVersion)
            throw new InvalidDataException($"\"schemaVersion\" is {Shown(ref reader)}, and this release reads version {SchemaVersion}");
    }

    private static string? ReadLabel(ref Utf8JsonReader reader, string field) =>
        ReadString(ref reader, field) is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;

    private static string? ReadString(ref Utf8JsonReader reader, string field)
    {
        if (reader.TokenType is not (JsonTokenType.String or JsonTokenType.Null))
            throw new InvalidDataException($"\"{field}\" must be a string, but is {Shown(ref reader)}");
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            throw new InvalidDataException($"\"{field}\" has half of a surrogate pair, as when a text is cut in the middle of an emoji");
        }
    }

    private static DateTimeOffset? ReadTime(ref Utf8JsonReader reader)
    {
        DateTimeOffset time;
        if (reader.TokenType == JsonTokenType.Number)
        {
            if (reader.TryGetDouble(out var number) && Timestamp.TryFromUnix(number, out time))
                return time;
        }
        else if (ReadLabel(ref reader, "published") is not { } text)
            return null;
        else if (Timestamp.TryParse(text, out time))
            return time;
        throw new InvalidDataException($"\"published\" is {Shown(ref reader)}, which is not a clear date: write it as 2026-03-10 or 2026-03-10T09:00:00+01:00");
    }

    private static string Shown(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "an array",
        JsonTokenType.String => $"\"{SafeText.Shorten(Encoding.UTF8.GetString(reader.ValueSpan), 60)}\"",
        _ => SafeText.Shorten(Encoding.UTF8.GetString(reader.ValueSpan), 60),
    };
}
