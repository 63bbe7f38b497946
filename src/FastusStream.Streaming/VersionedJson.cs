using System.Text.Json;

namespace FastusStream.Streaming;

/// <summary>Reads a JSON object that another release may have written. The version comes first, since a later one may have any shape.</summary>
internal static class VersionedJson
{
    /// <exception cref="InvalidDataException">The <paramref name="subject"/> is of another version, or was not written by <paramref name="writer"/>.</exception>
    public static T Parse<T>(Stream json, string versionField, int version, JsonSerializerOptions options, string subject, string writer)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var found = document.RootElement.GetProperty(versionField).GetInt32();
            return found == version ? document.Deserialize<T>(options)! : throw new InvalidDataException($"{subject} has version {found}, and this release reads version {version}");
        }
        catch (Exception mistake) when (mistake is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException($"{subject} was not written by {writer}", mistake);
        }
    }
}
