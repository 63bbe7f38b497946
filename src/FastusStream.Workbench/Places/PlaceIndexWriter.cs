using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.WordLists;
using Place = FastusStream.Engine.Lexicon.Place;

namespace FastusStream.Workbench.Places;

/// <summary>Builds a gazetteer in the <see cref="IndexFormat"/>. The same calls give the same bytes.</summary>
internal sealed class PlaceIndexWriter
{
    private readonly List<PlaceRecord> _places = [];
    private readonly HashSet<ulong> _listings = [];
    private readonly OrderedDictionary<DivisionRecord, int> _divisions = [];
    private readonly Dictionary<string, int> _offsets = [];
    private readonly List<byte> _strings = [];
    private readonly SortedSet<string> _terms = new(StringComparer.Ordinal);

    public int Count => _places.Count;

    /// <summary>Adds a place, which must have coordinates, and returns its number. Nothing finds it until it is listed.</summary>
    /// <exception cref="WordListException">The index is full.</exception>
    public int Add(Place place, int geoNamesId = 0)
    {
        var zone = place.TimeZone ?? new PlaceTimeZone("", default, default);
        var (january, july) = ((short)zone.January.TotalMinutes, (short)zone.July.TotalMinutes);
        var division = new DivisionRecord(Offset(place.Country), Offset(place.Region ?? ""), Offset(zone.Name), january, july);
        _divisions.TryAdd(division, _divisions.Count);
        if ((ulong)Count > IndexFormat.PlaceMask || _divisions.Count > ushort.MaxValue)
            throw new WordListException($"An index has room for {IndexFormat.PlaceMask:N0} places in {ushort.MaxValue:N0} regions.");

        _places.Add(new PlaceRecord(
            geoNamesId,
            Offset(place.Name),
            (uint)Math.Clamp(place.Population, 0, uint.MaxValue),
            Units(place.Latitude),
            Units(place.Longitude),
            (ushort)_divisions[division],
            (byte)(place.Kind - BuiltIn.Country),
            (byte)place.Traits));
        return Count - 1;
    }

    /// <summary>Lists a place under a key, unless it is there already. So usual names must come before other spellings.</summary>
    public void List(PlaceKey key, int place, bool isOtherSpelling = false)
    {
        var listing = (key.Hash & IndexFormat.HashMask) | (uint)place;
        if (!_listings.Contains(listing))
            _listings.Add(isOtherSpelling ? listing | IndexFormat.OtherSpellingBit : listing);
    }

    public void ListNames(IEnumerable<string> names, int place, bool areOtherSpellings = false)
    {
        foreach (var name in names)
            List(PlaceKey.OfName(name), place, areOtherSpellings);
    }

    /// <summary>Lists names that are well known, and so give their words the place's features.</summary>
    public void ListWords(IEnumerable<string> names, int place)
    {
        foreach (var name in names)
        {
            var key = Spelling.WithoutAccents(Spelling.Key(name, []));
            List(PlaceKey.OfWord(key), place);
            List(PlaceKey.OfName(name), place);
            if (key.AsSpan().ContainsAny(' ', '\''))
                _terms.Add(name);
        }
    }

    public byte[] ToBytes()
    {
        byte[][] sections =
        [
            BytesOf(_listings.Order()),
            BytesOf(_places),
            BytesOf(_divisions.Keys),
            [.. _strings],
            Encoding.UTF8.GetBytes(string.Join((char)IndexFormat.Terminator, _terms)),
        ];
        byte[] bytes = [.. new byte[IndexFormat.HeaderLength], .. sections.SelectMany(section => section)];
        IndexFormat.Signature.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(IndexFormat.VersionAt), IndexFormat.Version);
        for (var i = 0; i < sections.Length; i++)
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(IndexFormat.LengthsAt + i * sizeof(int)), sections[i].Length);
        SHA256.HashData(bytes.AsSpan(IndexFormat.HeaderLength)).CopyTo(bytes, IndexFormat.DigestAt);
        return bytes;
    }

    private static short Units(double degrees) => (short)Math.Round(Math.Round(degrees, 2) * IndexFormat.UnitsPerDegree);

    private static byte[] BytesOf<T>(IEnumerable<T> records)
        where T : struct => MemoryMarshal.AsBytes(records.ToArray().AsSpan()).ToArray();

    private int Offset(string text)
    {
        if (_offsets.TryAdd(text, _strings.Count))
        {
            _strings.AddRange(Encoding.UTF8.GetBytes(text));
            _strings.Add(IndexFormat.Terminator);
        }
        return _offsets[text];
    }
}
