using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Markup;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Xml;

/// <summary>Feeds, agency formats and archives in XML or SGML. Each is known by the element that holds one article.</summary>
internal static class NewsXmlReader
{
    private static readonly string[] Feeds = ["rss", "rdf", "feed", "channel"];
    private static readonly string[] Agencies = ["nitf", "newsitem", "reuters"];
    private static readonly string[] Envelopes = ["newsml", "newsmessage", "articles", "items"];
    private static readonly string[] OtherRecords = ["article", "story", "doc", "document", "record", "row", "item", "post"];

    public static bool Knows(IEnumerable<string> firstTags) =>
        firstTags.Select(tag => tag.Split(':')[^1].ToLowerInvariant()).Any(name => Feeds.Contains(name) || Agencies.Contains(name) || Envelopes.Contains(name));

    public static IEnumerable<InputRecord> Read(LineReader lines, ReadContext context)
    {
        var splitter = new RecordSplitter(IsRecord);
        var isEmpty = true;
        foreach (var (element, flaw) in splitter.Split(new MarkupTokenizer(lines).Read()))
        {
            var place = context.At(element.Line);
            yield return flaw is null ? InputRecord.Parse(place, () => Parse(element, place, context)) : InputRecord.Bad(place, flaw);
            isEmpty = false;
        }

        // A feed may have no news today.
        if (isEmpty && splitter.Root is var root && (root is null || !Knows([root.Name])))
        {
            yield return InputRecord.Bad(
                context.At(root?.Line ?? 1),
                $"no article in this XML, whose root is <{SafeText.Shorten(root?.Tag ?? "", 40)}>. The formats are RSS, Atom, NITF, NewsML, and <article> elements");
        }
    }

    private static bool IsRecord(Element element) =>
        element.Name == "entry" || Agencies.Contains(element.Name) || (IsInFeed(element) ? element.Name == "item" : OtherRecords.Contains(element.Name));

    private static bool IsInFeed(Element element) => element.Parent is { } parent && (Feeds.Contains(parent.Name) || IsInFeed(parent));

    private static Article Parse(Element record, Place place, ReadContext context) => record.Name switch
    {
        "entry" => AtomEntry.Read(record, place, context),
        "item" when IsInFeed(record) => RssItem.Read(record, place, context),
        "reuters" => Reuters21578Story.Read(record).BuildLeniently(place, context),
        "nitf" => NitfDocument.Read(record).BuildLeniently(place, context),
        "newsitem" when record.Child("itemmeta") is not null || record.Child("contentset") is not null => NewsMLItem.ReadG2(record).BuildLeniently(place, context),
        "newsitem" when record.Child("newscomponent") is not null => NewsMLItem.ReadVersion1(record).BuildLeniently(place, context),
        _ => PlainXmlRecord.Read(record, context.Settings.Fields).Build(context),
    };
}
