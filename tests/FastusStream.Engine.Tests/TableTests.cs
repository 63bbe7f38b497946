using System.Text;
using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Tests;

/// <summary>A pack's tab-separated files.</summary>
public sealed class TableTests : IDisposable
{
    private const string Manifest = TemporaryPacks.Bare + "gazetteer \"places.tsv\"\n";

    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Theory]
    [InlineData("\n", "no mark")]
    [InlineData("\r\n", "utf-8")]
    [InlineData("\r", "no mark")]
    [InlineData("\r\n", "utf-16")]
    [InlineData("\n", "utf-16BE")]
    public void Places_of_one_name_keep_their_order_however_the_file_is_saved(string lineEnd, string encoding)
    {
        var text = "# places\nSan Téo\tTeo||Old Port\tCity\tXA\tNorth\t-1.5\t20\t300\n\t\nTeo\t\tRegion\tXB".Replace("\n", lineEnd);
        File.WriteAllText(Path.Combine(_packs.Write("mine", ""), "places.tsv"), text, encoding == "no mark" ? new UTF8Encoding() : Encoding.GetEncoding(encoding));

        var gazetteer = _packs.Load(Manifest).Grammars[0].Gazetteer;

        Assert.Equal([("San Téo", "North", -1.5, 20, 300L), ("Teo", null, double.NaN, double.NaN, 0L)], gazetteer["teo"].Select(place => (place.Name, place.Region, place.Latitude, place.Longitude, place.Population)));
        Assert.Same(Assert.Single(gazetteer["san teo"]), Assert.Single(gazetteer["old port"]));
        Assert.Empty(gazetteer["old"]);
    }

    [Theory]
    [InlineData("Teo\t\tCity", "2:1: Expected name, aliases, kind", "found 3 column(s)")]
    [InlineData("Teo\t\tCity\tXA\t\t\t\t\t\t", "2:1: Expected name, aliases, kind", "found 10 column(s)")]
    [InlineData("Teo\t\tCitty\tXA", "2:6: Unknown kind of place", "Did you mean 'City'?")]
    [InlineData("Teo\t\tCity\tXA\t\tnorth", "2:15: Expected a number", "'north'")]
    public void A_wrong_row_is_named_by_its_line_and_column(string row, string start, string end)
    {
        _packs.Write("mine", $"\r\n{row}\r\n", "places.tsv");

        var message = Assert.Throws<PackException>(() => _packs.Load(Manifest)).Message;

        Assert.Contains($"places.tsv:{start}", message);
        Assert.Contains(end, message);
    }
}
