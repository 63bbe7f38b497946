using System.Text;
using System.Text.Json;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Json;

/// <summary>What one pass over a JSON object finds. Keys that name no field are ignored.</summary>
internal sealed class JsonFields
{
    public static readonly JsonReaderOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private static readonly string[] ListKeys = ["items", "articles", "results", "data", "docs", "documents", "stories", "entries", "news", "records"];

    // A value may be wrapped: {"name": ...} for a source, {"value": ...} in ninjs 2, {"rendered": ...} from WordPress.
    private static readonly string[] WrappedKeys = ["value", "rendered", "name", "text", "title", "$date", "$oid"];

    public ArticleDraft Draft { get; } = new();

    /// <summary>Where the object has a list that may be of articles.</summary>
    public Range? Items { get; private set; }

    public bool IsFeed { get; private set; }

    public string? HomePage { get; private set; }

    /// <exception cref="InvalidDataException">It is not a JSON object, or a field has a value of the wrong kind.</exception>
    public static JsonFields Read(ReadOnlySpan<byte> json, FieldNames names)
    {
        var reader = new Utf8JsonReader(json, Options);
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw new InvalidDataException("an article must be a JSON object");
            var fields = new JsonFields();
            fields.ReadObject(ref reader, names, []);
            reader.Read(); // Throws if anything follows the object.
            return fields;
        }
        catch (JsonException mistake)
        {
            var line = mistake.LineNumber > 0 ? $"line {mistake.LineNumber + 1} of the record, " : "";
            var reason = mistake.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new InvalidDataException($"not valid JSON at {line}byte {mistake.BytePositionInLine + 1}: {reason}");
        }
    }

    private void ReadObject(ref Utf8JsonReader reader, FieldNames names, ReadOnlySpan<byte> path)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var own = reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(GetString(ref reader, "a key"u8)!) : reader.ValueSpan.Trim((byte)' ');
            var key = path.IsEmpty ? own : (byte[])[.. path, (byte)'.', .. own];
            reader.Read();
            if (names.HasPaths && reader.TokenType == JsonTokenType.StartObject)
            {
                var inner = reader;
                ReadObject(ref inner, names, key);
            }

            if (names.Find(key) is { } name)
                Draft.Offer(name, ReadField(ref reader, name, key));
            else
                ReadOther(ref reader, key);
        }
    }

    private void ReadOther(ref Utf8JsonReader reader, ReadOnlySpan<byte> key)
    {
        if (Ascii.EqualsIgnoreCase(key, "schemaVersion"u8) && !reader.ValueSpan.SequenceEqual("1"u8))
            throw new InvalidDataException($"\"schemaVersion\" is {Shown(ref reader)}, and this release reads version {ArticleJson.SchemaVersion}");
        if (reader.TokenType == JsonTokenType.String && key.SequenceEqual("version"u8))
            IsFeed = reader.ValueSpan.IndexOf("jsonfeed.org"u8) >= 0;
        if (reader.TokenType == JsonTokenType.String && key.SequenceEqual("home_page_url"u8))
            HomePage = GetString(ref reader, key);

        var (start, isList) = ((int)reader.TokenStartIndex, reader.TokenType == JsonTokenType.StartArray);
        var first = reader;
        reader.Skip();
        if (isList && Items is null && first.Read() && first.TokenType is JsonTokenType.StartObject or JsonTokenType.EndArray && IndexOf(ListKeys, key) >= 0)
            Items = start..(int)reader.BytesConsumed;
    }

    /// <summary>Under a field's own name a wrong value is a mistake. Under any other, the key means something else.</summary>
    private static string? ReadField(ref Utf8JsonReader reader, FieldName name, ReadOnlySpan<byte> key)
    {
        if (reader.TokenType == JsonTokenType.Number && name.Field is ArticleField.Id or ArticleField.Published)
            return Encoding.UTF8.GetString(reader.ValueSpan);
        if (reader.TokenType is JsonTokenType.String or JsonTokenType.Null)
            return GetString(ref reader, key);

        var shown = Shown(ref reader);
        var value = Unwrap(ref reader, key);
        return value is not null && (name.Field is ArticleField.Text or ArticleField.Title || !value.Contains('\n')) ? value
            : name.Rank > 0 || (shown == "an object" && name.Field == ArticleField.Source) ? null
            : throw new InvalidDataException($"\"{Encoding.UTF8.GetString(key)}\" must be a string, but is {shown}");
    }

    /// <summary>The text in a wrapper, in the first of a list of wrappers, or in a list of paragraphs.</summary>
    private static string? Unwrap(ref Utf8JsonReader reader, ReadOnlySpan<byte> key)
    {
        List<string> parts = [];
        var best = WrappedKeys.Length;
        switch (reader.TokenType)
        {
            case JsonTokenType.String:
                return GetString(ref reader, key);
            case JsonTokenType.StartObject:
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var rank = IndexOf(WrappedKeys, reader.ValueSpan);
                    reader.Read();
                    if (Unwrap(ref reader, key) is { } value && rank >= 0 && rank < best)
                        (parts, best) = ([value], rank);
                }

                break;
            case JsonTokenType.StartArray:
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    var isParagraph = reader.TokenType == JsonTokenType.String;
                    if (Unwrap(ref reader, key) is { } value && (isParagraph || parts.Count == 0))
                        parts.Add(value);
                }

                break;
        }

        return parts.Count > 0 ? string.Join("\n\n", parts) : null;
    }

    private static int IndexOf(string[] keys, ReadOnlySpan<byte> key)
    {
        var index = keys.Length - 1;
        while (index >= 0 && !Ascii.EqualsIgnoreCase(key, keys[index]))
            index--;
        return index;
    }

    private static string? GetString(ref Utf8JsonReader reader, ReadOnlySpan<byte> key)
    {
        try
        {
            return reader.GetString();
        }
        catch (InvalidOperationException)
        {
            throw new InvalidDataException($"\"{Encoding.UTF8.GetString(key)}\" has half of a surrogate pair, as when a text is cut in the middle of an emoji");
        }
    }

    private static string Shown(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "an array",
        JsonTokenType.String => $"\"{SafeText.Shorten(Encoding.UTF8.GetString(reader.ValueSpan), 60)}\"",
        _ => SafeText.Shorten(Encoding.UTF8.GetString(reader.ValueSpan), 60),
    };
}
