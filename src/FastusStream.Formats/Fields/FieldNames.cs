using System.Text;

namespace FastusStream.Formats.Fields;

/// <summary>What a name means. Of two names for one field in a record, the lower rank holds, and 0 is the field's own name.</summary>
internal readonly record struct FieldName(ArticleField Field, int Rank, bool IsHtml = false);

/// <summary>The names that columns, keys and elements have for an article's fields. Case, spaces and punctuation do not count.</summary>
internal sealed class FieldNames
{
    private const int LongestName = 128;

    // Best first. They cover ninjs, JSON Feed, and the exports of common news services and blogs.
    private static readonly (ArticleField Field, string Names)[] UsualNames =
    [
        (ArticleField.Id, "id articleid docid documentid storyid itemid guid uuid uri"),
        (ArticleField.Title, "title headline headlines articletitle webtitle heading"),
        (ArticleField.Text, "text bodytext contenttext fulltext articletext articlebody maintext body content bodies article story " +
            "bodyhtml bodyxhtml contenthtml html description descriptiontext descriptionhtml summary abstract excerpt"),
        (ArticleField.Published, "published publishedat datepublished publisheddate publishdate datepublish publicationdate pubdate webpublicationdate " +
            "publishedon publishedtime date datetime versioncreated firstcreated createdat created timestamp datemodified updated"),
        (ArticleField.Source, "source sourcename publisher publication agency outlet provider"),
        (ArticleField.Url, "url link articleurl weburl permalink externalurl"),
        (ArticleField.Language, "language lang"),
    ];

    private readonly Dictionary<string, FieldName>.AlternateLookup<ReadOnlySpan<char>> names;

    /// <summary>A field that is mapped has that name alone, or none if the name is empty.</summary>
    public FieldNames(IReadOnlyDictionary<ArticleField, string> mapped)
    {
        var table = new Dictionary<string, FieldName>(StringComparer.Ordinal);
        foreach (var (field, usual) in UsualNames.Where(entry => !mapped.ContainsKey(entry.Field)))
        {
            foreach (var (rank, name) in usual.Split(' ').Index())
                table[name] = new(field, rank, name.EndsWith("html", StringComparison.Ordinal));
        }

        foreach (var (field, name) in mapped.Where(entry => entry.Value.Length > 0))
            table[string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant()] = new(field, 1);
        names = table.GetAlternateLookup<ReadOnlySpan<char>>();
        HasPaths = mapped.Values.Any(name => name.Contains('.'));
    }

    public static FieldNames Usual { get; } = new(new Dictionary<ArticleField, string>());

    /// <summary>Whether a mapped name reaches into a nested object, as <c>fields.body</c> does.</summary>
    public bool HasPaths { get; }

    public FieldName? Find(ReadOnlySpan<byte> utf8)
    {
        Span<char> name = stackalloc char[Math.Min(utf8.Length, LongestName)];
        return Encoding.UTF8.TryGetChars(utf8, name, out var length) ? Find(name[..length]) : null;
    }

    public FieldName? Find(ReadOnlySpan<char> name)
    {
        if (name.Length > LongestName)
            return null;
        Span<char> plain = stackalloc char[name.Length];
        var length = 0;
        foreach (var character in name)
        {
            if (char.IsLetterOrDigit(character))
                plain[length++] = char.ToLowerInvariant(character);
        }

        if (!names.TryGetValue(plain[..length], out var found))
            return null;

        // A database's own "_id" or "@timestamp" gives way to the record's fields.
        return name is ['_' or '@', ..] ? found with { Rank = found.Rank + LongestName } : found;
    }
}
