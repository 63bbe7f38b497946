namespace FastusStream.Workbench.WordLists.Recipes;

/// <summary>How to derive <c>lexicon.tsv</c>. A level is one of SCOWL's.</summary>
internal sealed record LexiconRecipe
{
    /// <summary>The rarest level that is kept though WordNet's tagged texts never use the word.</summary>
    public required int Level { get; init; }

    /// <summary>The same for nouns with these features, which patterns depend on.</summary>
    public Dictionary<string, int> SortLevels { get; init; } = [];

    /// <summary>The same for each part of a hyphenated word.</summary>
    public int HyphenatedLevel { get; init; }

    /// <summary>A word that is also someone's name needs this level, or <see cref="NameCount"/> tagged uses.</summary>
    public int NameLevel { get; init; }

    public int NameCount { get; init; }

    /// <summary>The rarest level that attests an inflected form.</summary>
    public int FormLevel { get; init; }

    /// <summary>Words that look like an inflected form of some lemma, and are not.</summary>
    public WordSet FalseForms { get; init; } = [];

    /// <summary>A feature holds if the first sense has it, or senses with this share of the tagged uses do.</summary>
    public double SortShare { get; init; } = 1;

    public double FrameShare { get; init; } = 1;

    /// <summary>For each noun feature, the WordNet senses under which it holds.</summary>
    public Dictionary<string, string[]> Sorts { get; init; } = [];

    /// <summary>A noun written with a capital is kept only under these senses.</summary>
    public string[] CapitalizedSorts { get; init; } = [];

    /// <summary>For each verb feature, the numbers of WordNet's frames that show it.</summary>
    public Dictionary<string, int[]> Frames { get; init; } = [];

    public Dictionary<Category, WordSet> Include { get; init; } = [];

    public Dictionary<Category, WordSet> Exclude { get; init; } = [];

    /// <summary>By category and feature. A word given a feature here is kept.</summary>
    public Dictionary<Category, Dictionary<string, WordSet>> AddFeatures { get; init; } = [];

    public Dictionary<Category, Dictionary<string, WordSet>> RemoveFeatures { get; init; } = [];

    public Dictionary<Category, InflectionRecipe> Inflections { get; init; } = [];
}

/// <summary>How one category inflects.</summary>
internal sealed record InflectionRecipe(Dictionary<string, FormRecipe> Forms)
{
    /// <summary>The tags of the columns of <see cref="Table"/> after the lemma.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>Paradigms that no rule gives: <c>"lemma form form/other"</c>.</summary>
    public string[] Table { get; init; } = [];

    /// <summary>A lemma in the table lends its paradigm to these compounds, unless theirs is attested as regular.</summary>
    public WordSet Prefixes { get; init; } = [];

    /// <summary>Whether to leave out a lemma that is a form of another, as WordNet lists many plurals.</summary>
    public bool DropInflectedLemmas { get; init; }
}

/// <summary>How one form, such as the plural, is spelled.</summary>
internal sealed record FormRecipe
{
    /// <summary>What the engine generates by itself: the first that fits.</summary>
    public Rewrite[] Regular { get; init; } = [];

    /// <summary>Other spellings, each kept if it is attested.</summary>
    public Rewrite[] Candidates { get; init; } = [];

    /// <summary>WordNet's irregular forms are this form when they end so. Null takes none.</summary>
    public string? ExceptionEnding { get; init; }

    /// <summary>A tag that must be attested too, lest an unrelated word be taken for this form.</summary>
    public string? Needs { get; init; }
}
