using System.IO.Compression;
using System.Text.Json;
using FastusStream.Engine;
using FastusStream.Engine.Packs;

namespace FastusStream.Streaming.Rollout;

/// <summary>Packs as they travel to workers: gzipped JSON with every file that is not built into the tool.</summary>
/// <param name="SchemaVersion">The version of this record.</param>
/// <param name="Packs">The names of the packs to run. One that has no files here is built in.</param>
/// <param name="Settings">The values of <c>--set</c>.</param>
/// <param name="Files">Texts by <c>pack/path</c>, of these packs and of the folders that they import.</param>
internal sealed record PackBundle(int SchemaVersion, string[] Packs, Dictionary<string, string> Settings, Dictionary<string, string> Files)
{
    public const int Version = 1;

    /// <summary>Several times all the built-in packs together. It keeps a damaged record from filling the memory.</summary>
    private const int MaxUnpackedBytes = 128 << 20;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>The packs as they were read. Those that are built in are left out, unless they are named in <paramref name="withBuiltIn"/>.</summary>
    public static PackBundle Of(PackSet packs, params IReadOnlyCollection<string> withBuiltIn) =>
        new(Version, [.. packs.Requested.Select(pack => pack.Name)], packs.Settings.Overrides, packs.Texts(withBuiltIn));

    /// <exception cref="InvalidDataException">The bytes are not a bundle of this version.</exception>
    public static PackBundle Parse(byte[] bytes)
    {
        using var unpacked = Formats.Input.Packing.Unpack(new MemoryStream(bytes), MaxUnpackedBytes);
        return VersionedJson.Parse<PackBundle>(unpacked, "schemaVersion", Version, Json, "it", "fastus deploy");
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.SmallestSize))
            JsonSerializer.Serialize(gzip, this, Json);
        return bytes.ToArray();
    }

    /// <summary>Compiles the bundle. It reads no folder, and writes to none.</summary>
    /// <exception cref="PackException">It does not compile with this release.</exception>
    public Extractor Load() => new(new PackSet(Packs, Settings, Files));
}
