using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastusStream.Streaming.Publishing;

/// <summary>What is remembered of a feed, or of a part of a watched folder.</summary>
internal sealed record SourceState
{
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
    };

    public int Version { get; init; } = CurrentVersion;

    /// <summary>Set only when all of that response has been published.</summary>
    public string? Etag { get; init; }

    public string? LastModified { get; init; }

    /// <summary>When the server allows the next request.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>Packed <see cref="SeenItems"/>.</summary>
    public byte[] Items { get; init; } = [];

    /// <exception cref="InvalidDataException">The record is of another version, or is something else.</exception>
    public static SourceState Parse(byte[] json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            var version = document.RootElement.GetProperty("version").GetInt32();
            return version == CurrentVersion
                ? document.Deserialize<SourceState>(Options)!
                : throw new InvalidDataException($"has version {version}, and this release reads version {CurrentVersion}");
        }
        catch (Exception mistake) when (mistake is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidDataException("is not one that this program wrote");
        }
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Options);
}
