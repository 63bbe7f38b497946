using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>Single words. A recipe writes them between spaces, in one string or in a list of strings.</summary>
internal sealed class WordSet : HashSet<string>
{
    public sealed class Converter : JsonConverter<WordSet>
    {
        public override WordSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var lines = reader.TokenType == JsonTokenType.String ? [reader.GetString()!] : JsonSerializer.Deserialize<string[]>(ref reader, options)!;
            return [.. string.Join(' ', lines).Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        }

        public override void Write(Utf8JsonWriter writer, WordSet value, JsonSerializerOptions options) => throw new NotSupportedException();
    }
}
