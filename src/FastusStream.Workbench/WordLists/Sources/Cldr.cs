using System.Xml;
using System.Xml.Linq;

namespace FastusStream.Workbench.WordLists.Sources;

/// <summary>The names and populations of countries, by ISO code, from Unicode's CLDR.</summary>
internal sealed class Cldr(string folder, string locale)
{
    /// <summary>The standard name first, then the short and variant ones.</summary>
    public ILookup<string, string> Names { get; } = Territories(folder, $"main/{locale}.xml")
        .OrderBy(territory => territory.Attribute("alt") is not null)
        .ToLookup(Code, territory => territory.Value);

    public IReadOnlyDictionary<string, long> Populations { get; } = Territories(folder, "supplemental/supplementalData.xml")
        .Where(territory => territory.Attribute("population") is not null)
        .ToDictionary(Code, territory => (long)(double)territory.Attribute("population")!);

    private static string Code(XElement territory) => (string?)territory.Attribute("type") ?? "";

    private static IEnumerable<XElement> Territories(string folder, string file)
    {
        var path = SourceFolders.Require(folder, file, "apt-get install unicode-cldr-core");
        using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
        return XDocument.Load(reader).Descendants("territory");
    }
}
