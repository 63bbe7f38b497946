using FastusStream.Engine.Records;
using FastusStream.Formats.Input;

namespace FastusStream.Formats.Fields;

/// <summary>What an item takes from its feed, be that RSS, Atom or JSON Feed.</summary>
internal sealed class Feed(string? title, string? site, string? language, ReadContext context)
{
    /// <summary>The link made absolute, or as it stands if nothing says where it counts from.</summary>
    public static string? Resolve(string? origin, string? link) =>
        link is not null && !HasScheme(link) && origin is not null && HasScheme(origin)
        && Uri.TryCreate(origin, UriKind.Absolute, out var from) && Uri.TryCreate(link, UriKind.Relative, out var relative) && Uri.TryCreate(from, relative, out var whole)
            ? whole.AbsoluteUri
            : link;

    public Article Complete(ArticleDraft item, Place place)
    {
        // A feed's address may hold a key, so only its host goes into a record.
        var home = Resolve(context.Address?.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped), site);
        var link = Resolve(context.Address?.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped) ?? home, item[ArticleField.Url]);
        item[ArticleField.Url] = link;
        item[ArticleField.Source] ??= title;
        item[ArticleField.Language] ??= language;
        item[ArticleField.Id] = Id(item, link?.TrimEnd('/') == home?.TrimEnd('/') ? null : link, home ?? context.Address?.Authority ?? title);
        return item.BuildLeniently(place, context);
    }

    /// <summary>An id that outlasts an edit and is no other feed's: the guid, else the link, else a hash of the headline.</summary>
    private static string Id(ArticleDraft item, string? link, string? scope)
    {
        var own = item[ArticleField.Id]?.Trim() ?? link ?? ShortHash.Of(item[ArticleField.Title] ?? item[ArticleField.Text] ?? "");
        return HasScheme(own) || scope is null ? own : $"{scope}#{own}";
    }

    private static bool HasScheme(string text) => text.IndexOf(':') is > 0 and var colon && Uri.CheckSchemeName(text[..colon]);
}
