using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Text;

namespace FastusStream.Engine.Places;

/// <summary>Tells which places one article's names stand for.</summary>
internal interface IPlaceResolver
{
    /// <summary>The dateline's place.</summary>
    Place? Origin { get; }

    /// <summary>The country that the article is mostly about.</summary>
    Place? Home { get; }

    /// <summary>The first-level region of <see cref="Home"/> that the article is mostly about.</summary>
    Place? HomeRegion { get; }

    /// <summary>The town of <see cref="Home"/> that the article names most, and most surely.</summary>
    Place? HomeTown { get; }

    /// <summary>The listed place that a phrase names.</summary>
    Place? Resolve(Phrase phrase, Sentence sentence);

    /// <summary>A point that the text gives by its distance from the listed place that a phrase names, or else that place.</summary>
    Place Displace(Place listed, Phrase phrase, Sentence sentence);

    /// <summary>Adds what the text tells of a place that no gazetteer has: its country, and perhaps its region and coordinates.</summary>
    Place Situate(Place unlisted, Phrase name, Sentence sentence);

    /// <summary>The country or nationality that a phrase's head names.</summary>
    Place? Nation(Phrase phrase);
}
