using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace FastusStream.Streaming.Publishing;

/// <summary>
/// Which version of each item has been published, in 16 bytes an item. The last seen comes first, so that
/// what left a feed long ago is what is forgotten.
/// </summary>
internal sealed class SeenItems
{
    /// <summary>So many still fit one Kafka record of the usual size.</summary>
    public const int Capacity = 30_000;

    private const int EntryBytes = 16;

    private OrderedDictionary<ulong, ulong> versions = [];

    public SeenItems(ReadOnlySpan<byte> packed)
    {
        for (; packed.Length >= EntryBytes; packed = packed[EntryBytes..])
            versions[BinaryPrimitives.ReadUInt64BigEndian(packed)] = BinaryPrimitives.ReadUInt64BigEndian(packed[8..]);
    }

    public bool Has(string id, string version) => versions.TryGetValue(Hash(id), out var seen) && seen == Hash(version);

    public void Add(string id, string version) => versions[Hash(id)] = Hash(version);

    /// <summary>Keeps the items that are present, and so many of the others, which may come back.</summary>
    public void Trim(IEnumerable<string> present, int absent)
    {
        var kept = present.Select(Hash).Where(versions.ContainsKey).Distinct().ToList();
        versions = new(kept.Concat(versions.Keys.Except(kept).Take(absent)).Take(Capacity).Select(id => KeyValuePair.Create(id, versions[id])));
    }

    public byte[] Pack()
    {
        var packed = new byte[versions.Count * EntryBytes];
        foreach (var (index, (id, version)) in versions.Index())
            BinaryPrimitives.WriteUInt128BigEndian(packed.AsSpan(index * EntryBytes), new(id, version));
        return packed;
    }

    public static ulong Hash(string text) => BinaryPrimitives.ReadUInt64BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
