using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Places.Index;

/// <summary>A place that was found by a name, and whether that is only one of its other spellings.</summary>
internal readonly record struct PlaceEntry(Place Place, bool IsOtherSpelling = false)
{
    /// <summary>Whether it is a row of a pack's table, and not of an index.</summary>
    public bool IsFromTable { get; init; }
}

/// <summary>A gazetteer in the <see cref="IndexFormat"/>, searched where it lies. A place is decoded when it is first found.</summary>
internal sealed class PlaceIndex
{
    private readonly ReadOnlyMemory<byte>[] _sections = new ReadOnlyMemory<byte>[IndexFormat.SectionCount];
    private readonly Place?[] _places;
    private readonly Division?[] _divisions;

    /// <exception cref="InvalidDataException">The bytes are no index of this version.</exception>
    public PlaceIndex(ReadOnlyMemory<byte> bytes)
    {
        Bytes = bytes;
        var header = bytes.Span;
        if (header.Length < IndexFormat.HeaderLength || !header.StartsWith(IndexFormat.Signature))
            throw new InvalidDataException("This is not a gazetteer's index. Make one with 'fastus import-places'.");
        var version = BinaryPrimitives.ReadInt32LittleEndian(header[IndexFormat.VersionAt..]);
        if (version != IndexFormat.Version)
            throw new InvalidDataException($"This index is in format {version}, and this version reads format {IndexFormat.Version}.");

        var rest = bytes[IndexFormat.HeaderLength..];
        for (var i = 0; i < _sections.Length; i++)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(header[(IndexFormat.LengthsAt + i * sizeof(int))..]);
            if (length < 0 || length > rest.Length)
                throw Damaged();
            _sections[i] = rest[..length];
            rest = rest[length..];
        }
        if (!rest.IsEmpty)
            throw Damaged();
        _places = new Place?[Section<PlaceRecord>(IndexSection.Places).Length];
        _divisions = new Division?[Section<DivisionRecord>(IndexSection.Divisions).Length];
    }

    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Identifies the content without reading it.</summary>
    public string Digest => Convert.ToHexStringLower(StoredDigest);

    public int Count => _places.Length;

    /// <summary>The well-known names that may be several words, a line each.</summary>
    public string Terms => Encoding.UTF8.GetString(Section<byte>(IndexSection.Terms));

    private ReadOnlySpan<byte> StoredDigest => Bytes.Span[IndexFormat.DigestAt..IndexFormat.HeaderLength];

    /// <summary>Opens an index from outside the program, whose bytes may have been damaged.</summary>
    /// <exception cref="InvalidDataException">They have, or they are no index of this version.</exception>
    public static PlaceIndex Checked(byte[] bytes)
    {
        var index = new PlaceIndex(bytes);
        var digest = SHA256.HashData(bytes.AsSpan(IndexFormat.HeaderLength));
        return index.StoredDigest.SequenceEqual(digest) ? index : throw Damaged();
    }

    /// <summary>Adds the places that are listed under a key.</summary>
    public void Find(PlaceKey key, List<PlaceEntry> found)
    {
        var listings = Section<ulong>(IndexSection.Listings);
        var hash = key.Hash & IndexFormat.HashMask;
        for (var at = FirstNotBelow(listings, hash); at < listings.Length && (listings[at] & IndexFormat.HashMask) == hash; at++)
        {
            var number = (int)(listings[at] & IndexFormat.PlaceMask);
            _places[number] ??= Decode(Section<PlaceRecord>(IndexSection.Places)[number]);
            found.Add(new PlaceEntry(_places[number]!, (listings[at] & IndexFormat.OtherSpellingBit) != 0));
        }
    }

    private static InvalidDataException Damaged() => new("This index is cut short or damaged. Copy or import it again.");

    /// <summary>An interpolation search. Hashes are evenly spread, so a few guesses land within a few listings of the answer.</summary>
    private static int FirstNotBelow(ReadOnlySpan<ulong> listings, ulong hash)
    {
        const int Guesses = 3;
        if (listings.IsEmpty)
            return 0;
        var listingsPerHash = listings.Length / (double)ulong.MaxValue;
        var at = 0;
        for (var i = 0; i < Guesses; i++)
        {
            var step = ((double)hash - listings[at]) * listingsPerHash;
            at = Math.Clamp(at + (int)step, 0, listings.Length - 1);
        }
        while (at > 0 && listings[at - 1] >= hash)
            at--;
        while (at < listings.Length && listings[at] < hash)
            at++;
        return at;
    }

    private ReadOnlySpan<T> Section<T>(IndexSection section)
        where T : struct => MemoryMarshal.Cast<byte, T>(_sections[(int)section].Span);

    private string StringAt(int offset)
    {
        var rest = Section<byte>(IndexSection.Strings)[offset..];
        return Encoding.UTF8.GetString(rest[..rest.IndexOf(IndexFormat.Terminator)]);
    }

    private Place Decode(PlaceRecord record)
    {
        _divisions[record.Division] ??= Decode(Section<DivisionRecord>(IndexSection.Divisions)[record.Division]);
        var (country, region, zone) = _divisions[record.Division]!;
        var latitude = record.Latitude / IndexFormat.UnitsPerDegree;
        var longitude = record.Longitude / IndexFormat.UnitsPerDegree;
        return new Place(StringAt(record.Name), BuiltIn.Country + record.Kind, country, region, latitude, longitude, record.Population)
        {
            Id = record.GeoNamesId == 0 ? null : string.Create(CultureInfo.InvariantCulture, $"geonames:{record.GeoNamesId}"),
            TimeZone = zone,
            Traits = (PlaceTraits)record.Traits,
        };
    }

    private Division Decode(DivisionRecord record)
    {
        var region = StringAt(record.Region);
        var zone = new PlaceTimeZone(StringAt(record.TimeZone), TimeSpan.FromMinutes(record.January), TimeSpan.FromMinutes(record.July));
        var country = string.Intern(StringAt(record.Country));
        return new Division(country, region.Length == 0 ? null : region, zone.Name.Length == 0 ? null : zone);
    }

    private sealed record Division(string Country, string? Region, PlaceTimeZone? TimeZone);
}
