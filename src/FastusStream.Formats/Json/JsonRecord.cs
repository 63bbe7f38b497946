using System.Text.Json;
using FastusStream.Formats.Fields;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Json;

/// <summary>One JSON object: an article, or a list of them in an envelope such as JSON Feed's.</summary>
internal static class JsonRecord
{
    public static InputRecord[] Read(ReadOnlySpan<byte> json, Place place, ReadContext context)
    {
        try
        {
            Utf8Input.Require(json);
            var record = JsonFields.Read(json, context.Settings.Fields);
            return record.Items is { } items && (record.IsFeed || record.Draft[ArticleField.Text] is null)
                ? ReadItems(json, items, record, place, context)
                : [new(place, record.Draft.Build(context), null)];
        }
        catch (InvalidDataException refusal)
        {
            return [InputRecord.Bad(place, refusal.Message)];
        }
    }

    private static InputRecord[] ReadItems(ReadOnlySpan<byte> json, Range items, JsonFields envelope, Place place, ReadContext context)
    {
        var feed = envelope.IsFeed ? new Feed(envelope.Draft[ArticleField.Title], envelope.HomePage, envelope.Draft[ArticleField.Language], context) : null;
        List<InputRecord> records = [];
        var reader = new Utf8JsonReader(json[items], JsonFields.Options);
        reader.Read();
        for (var counted = 0; reader.Read() && reader.TokenType != JsonTokenType.EndArray;)
        {
            var start = items.Start.Value + (int)reader.TokenStartIndex;
            (place, counted) = (place with { Line = place.Line + json[counted..start].Count((byte)'\n') }, start);
            reader.Skip();
            var item = json[start..(items.Start.Value + (int)reader.BytesConsumed)].ToArray();
            records.Add(InputRecord.Parse(place, () =>
            {
                var draft = JsonFields.Read(item, context.Settings.Fields).Draft;
                return feed is null ? draft.Build(context) : feed.Complete(draft, place);
            }));
        }

        return [.. records];
    }
}
