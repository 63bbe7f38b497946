using System.Runtime.InteropServices;

namespace FastusStream.Engine.Places.Index;

/// <summary>
/// The layout of a gazetteer's index, all little-endian: the signature, the version, the lengths of the sections in bytes,
/// the SHA-256 digest of all that follows it, and the sections in the order of <see cref="IndexSection"/>.
/// </summary>
internal static class IndexFormat
{
    public const string Extension = ".gaz";
    public const int Version = 1;

    public const int VersionAt = 8;
    public const int LengthsAt = 12;
    public const int SectionCount = 5;
    public const int DigestAt = LengthsAt + SectionCount * sizeof(int);
    public const int HeaderLength = DigestAt + 32;

    // A listing is 64 bits: the high bits of a key's hash, one bit for another spelling, and a place's number.
    public const ulong HashMask = ulong.MaxValue << 24;
    public const ulong OtherSpellingBit = 1UL << 23;
    public const ulong PlaceMask = OtherSpellingBit - 1;

    /// <summary>Coordinates are kept in hundredths of a degree, which is about a kilometre.</summary>
    public const double UnitsPerDegree = 100;

    /// <summary>Ends each string in the sections of text.</summary>
    public const byte Terminator = (byte)'\n';

    public static ReadOnlySpan<byte> Signature => "FSPLACES"u8;
}

internal enum IndexSection
{
    /// <summary>Listings in ascending order.</summary>
    Listings,

    /// <summary>A <see cref="PlaceRecord"/> for each place.</summary>
    Places,

    /// <summary>A <see cref="DivisionRecord"/> for each combination that some place has.</summary>
    Divisions,

    /// <summary>UTF-8 strings, which the records name by their offsets.</summary>
    Strings,

    /// <summary>The well-known names that may be several words, which the tokeniser must join.</summary>
    Terms,
}

/// <summary>
/// A place. <paramref name="Kind"/> counts from the first kind of place among the built-in features, and an id of 0
/// is none.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct PlaceRecord(
    int GeoNamesId, int Name, uint Population, short Latitude, short Longitude, ushort Division, byte Kind, byte Traits);

/// <summary>A country, region and time zone. Each may be the empty string. The offsets from UTC are in minutes.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct DivisionRecord(int Country, int Region, int TimeZone, short January, short July);
