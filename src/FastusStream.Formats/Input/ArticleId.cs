using FastusStream.Engine.Records;
using FastusStream.Formats.Json;

namespace FastusStream.Formats.Input;

/// <summary>Names an article that came without an id.</summary>
internal static class ArticleId
{
    /// <summary>Gives the article the Kafka key, else 128 bits of a hash of all its fields, unless it has an id.</summary>
    public static Article Complete(Article article, string? key) =>
        article.Id.Length > 0 ? article : article with { Id = string.IsNullOrEmpty(key) ? Hash(article) : key };

    private static string Hash(Article article)
    {
        var published = article.Published is { } time ? Timestamp.Format(time) : null;
        return ShortHash.Of(string.Join('\0', article.Text, article.Title, published, article.Source, article.Url, article.Language));
    }
}
