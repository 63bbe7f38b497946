using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Formats.Json;
using FastusStream.Formats.Markup;
using FastusStream.Formats.Terminal;

namespace FastusStream.Formats.Fields;

/// <summary>Gathers one record's fields, in whatever order and under whatever names they come.</summary>
internal sealed class ArticleDraft
{
    private readonly (string? Value, FieldName Name)[] fields = new (string?, FieldName)[(int)ArticleField.Language + 1];

    public string? this[ArticleField field]
    {
        get => fields[(int)field].Value;

        // The value is final: no markup is looked for in it.
        set => fields[(int)field] = (string.IsNullOrWhiteSpace(value) ? null : value, new(field, 0));
    }

    /// <summary>Takes the value unless the field has one under a better name. An empty text is a text, but any other beats it.</summary>
    public void Offer(FieldName name, string? value)
    {
        ref var held = ref fields[(int)name.Field];
        var isBetter = string.IsNullOrWhiteSpace(value)
            ? value is not null && name.Field == ArticleField.Text && held.Value is null
            : name.Rank <= held.Name.Rank || string.IsNullOrWhiteSpace(held.Value);
        if (isBetter)
            held = (value, name);
    }

    /// <summary>For a publisher's document, which its reader cannot mend: an unclear date costs a warning, not the article.</summary>
    public Article BuildLeniently(Place place, ReadContext context)
    {
        if (this[ArticleField.Published] is { } date && !Timestamp.TryParse(date, context.Settings.DateOrder, out _, out var reason))
        {
            context.Settings.Warn?.Invoke(place, $"read without its date: {Unclear(date, reason)}");
            this[ArticleField.Published] = null;
        }

        return Build(context);
    }

    /// <exception cref="InvalidDataException">There is no text or title, or the date is unclear.</exception>
    public Article Build(ReadContext context)
    {
        var (text, title) = (Prose(ArticleField.Text), Prose(ArticleField.Title));
        if (text is null && title is null)
            throw new InvalidDataException("an article needs a \"text\" or a \"title\". If the text has another name, give it as in --field text=NAME");

        DateTimeOffset? published = null;
        if (this[ArticleField.Published] is { } date)
            published = Timestamp.TryParse(date, context.Settings.DateOrder, out var time, out var reason) ? time : throw new InvalidDataException(Unclear(date, reason));

        var article = new Article(this[ArticleField.Id] ?? "", text ?? "")
        {
            Title = title,
            Published = published,
            Source = this[ArticleField.Source],
            Url = this[ArticleField.Url],
            Language = this[ArticleField.Language]?.Trim().Replace('_', '-'),
        };
        return ArticleId.Complete(article, context.Key);
    }

    /// <summary><c>text</c> and <c>title</c> are never touched, since offsets count in them. Under other names, HTML is usual.</summary>
    private string? Prose(ArticleField field) => fields[(int)field] switch
    {
        ({ } value, { IsHtml: true }) => HtmlText.Render(value),
        ({ } value, { Rank: > 0 }) when HtmlText.HasTags(value) => HtmlText.Render(value),
        var (value, _) => value,
    };

    private static string Unclear(string date, string reason) => $"\"published\" is \"{SafeText.Shorten(date, 60)}\", which {reason}";
}
