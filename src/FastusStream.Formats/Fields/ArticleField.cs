namespace FastusStream.Formats.Fields;

internal enum ArticleField
{
    Id,
    Title,
    Text,
    Published,
    Source,
    Url,
    Language,
}
