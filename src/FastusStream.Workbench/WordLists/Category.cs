namespace FastusStream.Workbench.WordLists;

/// <summary>A lexicon's categories, as its files spell them.</summary>
internal enum Category
{
    Noun,
    Verb,
    Adjective,
    Adverb,
    Proper,
}
