using FastusStream.Engine;
using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.Places;

namespace FastusStream.Workbench.Tests.Places;

public sealed class PlaceIndexTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fastus-index-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5000)]
    public void Every_listed_name_is_found_and_no_other(int count)
    {
        var writer = new PlaceIndexWriter();
        for (var i = 0; i < count; i++)
            writer.ListNames([$"Town {i / 2}"], writer.Add(Town($"Town {i / 2}", population: i)));
        var index = PlaceIndex.Checked(writer.ToBytes());

        for (var name = 0; name < count + 10; name++)
        {
            var expected = Enumerable.Range(2 * name, 2).Where(i => i < count).Select(i => (long)i);
            Assert.Equal(expected, Find(index, $"Town {name}").Select(entry => entry.Place.Population));
        }
    }

    [Theory]
    [InlineData("ST ETIENNE", false)]
    [InlineData("st.-étienne", false)]
    [InlineData("Hamah", true)]
    public void A_place_comes_back_whole_whatever_the_case_accents_and_marks(string name, bool isOtherSpelling)
    {
        var zone = new PlaceTimeZone("Asia/Kathmandu", TimeSpan.FromMinutes(345), TimeSpan.FromMinutes(-210));
        var place = Town("St. Étienne", population: 3_000_000_000) with { TimeZone = zone, Traits = PlaceTraits.Seat };
        var writer = new PlaceIndexWriter();
        var number = writer.Add(place, geoNamesId: 7);
        writer.ListNames([place.Name], number);
        writer.ListNames(["Ḩamāh", "St Etienne"], number, areOtherSpellings: true);

        var found = Find(PlaceIndex.Checked(writer.ToBytes()), name);

        Assert.Equal([new PlaceEntry(place with { Id = "geonames:7" }, isOtherSpelling)], found);
    }

    [Theory]
    [InlineData(0, "is not a gazetteer's index")]
    [InlineData(IndexFormat.VersionAt, "is in format 2, and this version reads format 1")]
    [InlineData(IndexFormat.LengthsAt, "cut short or damaged")]
    [InlineData(IndexFormat.HeaderLength + 3, "cut short or damaged")]
    public void A_damaged_index_is_named(int changedByte, string message)
    {
        var bytes = OneTown("Teo");
        bytes[changedByte]++;

        var error = Assert.Throws<PackException>(() => Load(bytes));

        Assert.Contains("towns.gaz: ", error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void An_index_is_part_of_its_packs_hash_and_travels_with_its_texts()
    {
        var other = Load(OneTown("Vel"));
        var mine = Load(OneTown("Teo"));

        var arrived = new Extractor(new PackSet([_folder.Name], new Dictionary<string, string>(), mine.Sources.Texts()));

        Assert.NotEqual(other.Packs, mine.Packs);
        Assert.Equal(mine.Packs, arrived.Packs);
        Assert.Equal("Teo", Assert.Single(arrived.Grammars[0].Gazetteer["teo"]).Name);
    }

    [Fact]
    public void The_built_in_index_travels_as_its_digest()
    {
        var english = new PackSet(["english"], new Dictionary<string, string>());
        var texts = english.Texts("english");

        Assert.InRange(texts["english/derived/places.gaz"].Length, 1, 100);
        Assert.Equal(english.Versions, new PackSet(["english"], new Dictionary<string, string>(), texts).Versions);

        texts["english/derived/places.gaz"] += "0";
        var error = Assert.Throws<PackException>(() => new Extractor(new PackSet(["english"], new Dictionary<string, string>(), texts)));
        Assert.Contains("built into another release", error.Message);
    }

    private static Place Town(string name, long population) => new(name, BuiltIn.City, "XA", "North", -12.34, 179.99, population);

    private static byte[] OneTown(string name)
    {
        var writer = new PlaceIndexWriter();
        writer.ListWords([name], writer.Add(Town(name, population: 1)));
        return writer.ToBytes();
    }

    private static List<PlaceEntry> Find(PlaceIndex index, string name)
    {
        var found = new List<PlaceEntry>();
        index.Find(PlaceKey.OfName(name), found);
        return found;
    }

    private Extractor Load(byte[] index)
    {
        File.WriteAllText(Path.Combine(_folder.FullName, "pack.rules"), "format 1\nlanguage xx\ngazetteer \"towns.gaz\"\n");
        File.WriteAllBytes(Path.Combine(_folder.FullName, "towns.gaz"), index);
        return Extractor.Load([_folder.FullName]);
    }
}
