using System.Xml;
using System.Xml.Linq;

namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>The names of places and currencies in one locale, and the populations of countries, from Unicode's CLDR.</summary>
internal sealed class Cldr(string folder, string locale)
{
    /// <summary>The standard name first, then the short and variant ones.</summary>
    public ILookup<string, string> Names { get; } = Territories(folder, $"main/{locale}.xml")
        .OrderBy(territory => territory.Attribute("alt") is not null)
        .ToLookup(Code, territory => territory.Value);

    public IReadOnlyDictionary<string, long> Populations { get; } = Territories(folder, "supplemental/supplementalData.xml")
        .Where(territory => territory.Attribute("population") is not null)
        .ToDictionary(Code, territory => (long)(double)territory.Attribute("population")!);

    /// <summary>A country's regions and provinces.</summary>
    public IEnumerable<string> Subdivisions(string country) =>
        Elements(folder, $"subdivisions/{locale}.xml", "subdivision").Where(part => Code(part).StartsWith(country, StringComparison.OrdinalIgnoreCase)).Select(part => part.Value);

    /// <summary>The cities that time zones are named for. A zone's short id, if it has five letters, begins with its country's code.</summary>
    public IEnumerable<(string Name, string Country)> Cities()
    {
        const int IdWithCountry = 5;
        var countries = (from zone in Elements(folder, "bcp47/timezone.xml", "type")
                         let id = (string)zone.Attribute("name")!
                         where id.Length == IdWithCountry
                         from alias in ((string?)zone.Attribute("alias"))?.Split(' ') ?? []
                         select (alias, Country: id[..2].ToUpperInvariant())).ToLookup(zone => zone.alias, zone => zone.Country);
        return from zone in Elements(folder, $"main/{locale}.xml", "zone")
               from city in zone.Elements("exemplarCity")
               from country in countries[Code(zone)]
               select (city.Value, country);
    }

    /// <summary>Each name of each currency, singular and plural, by ISO code.</summary>
    public ILookup<string, string> Currencies() =>
        Elements(folder, $"main/{locale}.xml", "currency").SelectMany(currency => currency.Elements("displayName")).ToLookup(name => Code(name.Parent!), name => name.Value);

    private static string Code(XElement element) => (string?)element.Attribute("type") ?? "";

    private static IEnumerable<XElement> Territories(string folder, string file) => Elements(folder, file, "territory");

    private static IEnumerable<XElement> Elements(string folder, string file, string name)
    {
        var path = SourceFolders.Require(folder, file, "apt-get install unicode-cldr-core");
        using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        return XDocument.Load(reader).Descendants(name);
    }
}
