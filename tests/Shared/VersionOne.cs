using System.Text.Json.Nodes;

namespace FastusStream.Tests;

/// <summary>The frozen files of <c>tests/version-1</c>.</summary>
internal static class VersionOne
{
    public static string PathOf(string name) => Path.Combine(Repository.Root, "tests", "version-1", name);

    public static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));

    public static JsonNode Json(string name) => JsonNode.Parse(Bytes(name));

    /// <summary>What is written today has every field of the frozen record, with its value. It may have more.</summary>
    public static void AssertStillWritten(JsonNode frozen, byte[] written) => Assert.Empty(Lost(frozen, JsonNode.Parse(written)));

    private static IEnumerable<string> Lost(JsonNode? frozen, JsonNode? written) => (frozen, written) switch
    {
        (JsonObject before, JsonObject now) => before.SelectMany(field => Lost(field.Value, now[field.Key])),
        (JsonArray before, JsonArray now) when before.Count == now.Count => before.Zip(now).SelectMany(pair => Lost(pair.First, pair.Second)),
        _ => JsonNode.DeepEquals(frozen, written) ? [] : [$"{frozen?.GetPath()} was {frozen?.ToJsonString()}, and is {written?.ToJsonString()}"],
    };
}
