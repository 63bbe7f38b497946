namespace FastusStream.Engine.Features;

/// <summary>The features that the engine itself sets or reads. Those before <see cref="Plural"/> are tags, the rest sorts.</summary>
internal enum BuiltIn
{
    // The two items that frame a sentence.
    Start,
    End,

    // What a token is, and where it stands.
    Word,
    Digits,
    Punctuation,
    Letter,
    Term,
    Common,
    Unknown,
    Capitalized,
    Upper,
    Caseless,
    First,
    Headline,
    Joined,
    AfterHyphen,
    BeforeHyphen,
    Dotted,

    // Given to words by a language pack, for the sentence splitter.
    Abbreviation,
    NeverLast,
    OftenLast,
    Opener,

    // Given to phrases and incidents by rules.
    Clause,
    Dateline,
    Pronoun,
    Dependent,

    Plural,
    Future,

    // How closely a figure is stated: "at least 20", "about 20", "dozens".
    MinimumCount,
    ApproximateCount,
    VagueCount,

    // The name of a sort under this is a currency's code.
    Denomination,

    // The kinds of place in a gazetteer.
    Country,
    Region,
    Capital,
    City,
    Nationality,
}
