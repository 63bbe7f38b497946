using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>A change of spelling, which a recipe writes as <c>"pattern => replacement"</c>.</summary>
internal sealed class Rewrite(Regex pattern, string replacement)
{
    public bool Fits(string word) => pattern.IsMatch(word);

    public string Apply(string word) => pattern.Replace(word, replacement);

    public static string ApplyAll(IEnumerable<Rewrite> rewrites, string word) => rewrites.Aggregate(word, (text, rewrite) => rewrite.Apply(text));

    /// <summary>What each rewrite that fits makes of the word.</summary>
    public static IEnumerable<string> ApplyEach(IEnumerable<Rewrite> rewrites, string word) =>
        rewrites.Where(rewrite => rewrite.Fits(word)).Select(rewrite => rewrite.Apply(word));

    public sealed class Converter : JsonConverter<Rewrite>
    {
        public override Rewrite Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var text = reader.GetString()!;
            if (text.Split(" => ") is not [var pattern, var replacement])
                throw new JsonException($"\"{text}\" is not of the form \"pattern => replacement\".");
            try
            {
                return new(new Regex(pattern, RegexOptions.CultureInvariant), replacement);
            }
            catch (RegexParseException error)
            {
                throw new JsonException(error.Message);
            }
        }

        public override void Write(Utf8JsonWriter writer, Rewrite value, JsonSerializerOptions options) => throw new NotSupportedException();
    }
}
