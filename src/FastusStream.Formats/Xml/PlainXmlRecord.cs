using FastusStream.Formats.Fields;
using FastusStream.Formats.Markup;

namespace FastusStream.Formats.Xml;

/// <summary>An element in no standard format, whose attributes and children have the usual names of fields.</summary>
internal static class PlainXmlRecord
{
    public static ArticleDraft Read(Element record, FieldNames names)
    {
        var best = new Dictionary<ArticleField, (int Rank, string? Value)>();
        void Offer(string key, Func<ArticleField, string?> read)
        {
            if (names.Find(key) is { } name && (!best.TryGetValue(name.Field, out var held) || name.Rank < held.Rank) && read(name.Field) is { Length: > 0 } value)
                best[name.Field] = (name.Rank, value);
        }

        foreach (var (name, value) in record.Attributes)
            Offer(name.Split(':')[^1], _ => value.Trim());
        foreach (var child in record.Children)
            Offer(child.Name, field => field == ArticleField.Text ? HtmlText.Render(child) : child.Label);

        var draft = new ArticleDraft();
        foreach (var (field, (_, value)) in best)
            draft[field] = value;
        if (!record.Children.Any(child => names.Find(child.Name) is not null) && record.Children.All(child => child.Name == "p"))
            draft[ArticleField.Text] ??= HtmlText.Render(record);
        return draft;
    }
}
