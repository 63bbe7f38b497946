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
    public static SourceState Parse(byte[] json, string subject) => VersionedJson.Parse<SourceState>(new MemoryStream(json), "version", CurrentVersion, Options, subject, "fastus");

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Options);
}
