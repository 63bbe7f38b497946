using FastusStream.Engine.Features;
using FastusStream.Engine.Triggers;

namespace FastusStream.Engine.Lexicon;

/// <summary>All that the packs know of one spelling. Compare keys, never objects: a spelling may be analysed twice.</summary>
internal sealed class Lexeme
{
    public required string Key { get; init; }

    /// <summary>The key without accents.</summary>
    public required string Plain { get; init; }

    /// <summary>The lemma of the likeliest reading.</summary>
    public required string Lemma { get; init; }

    /// <summary>The features when it is written in lower case, in a text that has both cases.</summary>
    public required FeatureSet Lower { get; init; }

    /// <summary>The features otherwise, which add its readings as a name.</summary>
    public required FeatureSet Capitalized { get; init; }

    /// <summary>Those, with the one flag that most such tokens have: in a text of one case, and in a text of two. The parser sets them on first need.</summary>
    public FeatureSet? AsCaseless { get; set; }

    public FeatureSet? AsCapitalized { get; set; }

    /// <summary>Its lemma's symbol in the case frames, if that is above 0. They set it on first need.</summary>
    public int FrameSymbol { get; set; }

    /// <summary>The same for its own spelling, as a preposition.</summary>
    public int MarkerSymbol { get; set; }

    /// <summary>What the grammar's geocoder knows of it. That sets it on first need.</summary>
    public Places.PlaceWord? PlaceWord { get; set; }

    public required double Value { get; init; }

    public required Place[] Places { get; init; }

    /// <summary>An <c>only</c> list has it, which overrules every gazetteer.</summary>
    public bool IsExclusive { get; init; }

    public required TermPart TermPart { get; init; }

    /// <summary>The hash of <see cref="Plain"/>, by which the <see cref="TermIndex"/> and an article's names know it.</summary>
    public required ulong TermHash { get; init; }

    /// <summary>The <see cref="TermIndex.BitOf"/> of each word that follows it in a term.</summary>
    public required ulong Followers { get; init; }

    /// <summary>A word-list file has it with hyphens, so its words side by side are something else ("have-not").</summary>
    public required bool NeedsHyphen { get; init; }

    /// <summary>Whether a full stop after it is part of it.</summary>
    public required bool IsAbbreviation { get; init; }

    /// <summary>How many of its last characters are a word of their own, as in "governor's".</summary>
    public required int CliticLength { get; init; }

    /// <summary>The cues that it gives the trigger stage, a bit for each.</summary>
    public required CueSet Cues { get; init; }
}
