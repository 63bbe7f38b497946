using System.Text.Json;
using FastusStream.Engine;
using FastusStream.Engine.Records;

namespace FastusStream.Cli.Http;

/// <summary>The sentences that a result's evidence stands in, so that a page can show it without the whole article.</summary>
internal static class EvidenceSentences
{
    /// <summary>Writes the property <c>sentences</c>. Each has its zone, its text, and its start in the code points that evidence counts.</summary>
    public static void Write(Utf8JsonWriter json, Result result, Extractor extractor)
    {
        var starts = result.Templates.SelectMany(template => template.Slots).SelectMany(slot => slot.Fills).SelectMany(fill => fill.Evidence)
            .Where(evidence => evidence.Extent is not null).ToLookup(evidence => evidence.Zone, evidence => evidence.Extent!.Value.Start)
            .ToDictionary(zone => zone.Key, zone => new SortedSet<int>(zone));
        var document = extractor.Preprocess(result.Article);
        json.WriteStartArray("sentences"u8);
        foreach (var sentence in document.Sentences)
        {
            var (start, end) = document.ExtentOf(sentence.First, sentence.End - 1);
            if (starts.GetValueOrDefault(sentence.Zone)?.GetViewBetween(start, end - 1).Count is not > 0)
                continue;
            json.WriteStartObject();
            json.WriteString("zone"u8, sentence.Zone == Zone.Title ? "title"u8 : "text"u8);
            json.WriteNumber("start"u8, start);
            json.WriteString("text"u8, document.TextOf(sentence.First, sentence.End - 1));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
