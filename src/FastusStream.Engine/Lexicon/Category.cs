using FastusStream.Engine.Features;

namespace FastusStream.Engine.Lexicon;

/// <summary>A part of speech, as a language pack declares it.</summary>
internal sealed class Category(FeatureSet features)
{
    public FeatureSet Features => features;

    /// <summary>Given to a word whose most frequent reading is of this category.</summary>
    public FeatureSet? Likely { get; set; }

    /// <summary>Given to a word that is seldom of this category.</summary>
    public FeatureSet? Rare { get; set; }

    /// <summary>Given to the uninflected form.</summary>
    public FeatureSet? Base { get; set; }

    /// <summary>Whether a term inflects on its first word ("blew up") and not its last ("car bombs").</summary>
    public bool InflectsFirstWord { get; set; }

    /// <summary>Whether its words need a capital, in a text that has both cases.</summary>
    public bool NeedsCapital { get; set; }

    public List<Inflection> Inflections { get; } = [];

    /// <summary>The share of a lemma's occurrences that are uninflected.</summary>
    public double BaseShare => Math.Max(0.05, 1 - Inflections.Sum(inflection => inflection.Share));
}
