namespace FastusStream.Engine.Places;

/// <summary>What a word tells about a place's name beside it. A pack's <c>geocoder</c> statement has a line for each.</summary>
[Flags]
internal enum WordCues
{
    None = 0,

    /// <summary>No place's name, nor the first or last word of one.</summary>
    Never = 1 << 0,

    /// <summary>Stands before a place: "near".</summary>
    Locative = 1 << 1,

    /// <summary>Stands between a place and what holds it: "Kukawa in Borno".</summary>
    Within = 1 << 2,

    /// <summary>Stands between a kind of place and its name: "the town of Kukawa".</summary>
    Of = 1 << 3,
    Possessive = 1 << 4,

    /// <summary>May be read past before a name or a kind of place: "the restive northern".</summary>
    Modifier = 1 << 5,
    Direction = 1 << 6,
    Conjunction = 1 << 7,

    // The kinds of place.
    Town = 1 << 8,
    District = 1 << 9,
    Region = 1 << 10,

    /// <summary>After a kind of place, it makes a compound with it: "state television".</summary>
    Compound = 1 << 11,

    /// <summary>Follows the name of the place that it belongs to: "police".</summary>
    Institution = 1 << 12,

    /// <summary>Stands before a person's name.</summary>
    Title = 1 << 13,
    GivenName = 1 << 14,
    Surname = 1 << 15,

    /// <summary>Follows a person's name: "said".</summary>
    Speech = 1 << 16,

    /// <summary>After a name, it shows that the name belongs with what follows: a noun or a verb.</summary>
    Continuation = 1 << 17,

    /// <summary>Says that a place lies close to the next: "near".</summary>
    Near = 1 << 18,

    /// <summary>Introduces a town by what it governs: "the provincial capital, Herat".</summary>
    Seat = 1 << 19,

    Kind = Town | District | Region,
}

/// <summary>All that a geocoder knows of one word.</summary>
/// <param name="Cues">What it tells about a name beside it.</param>
/// <param name="Bearing">In degrees from north, or NaN if it is no point of the compass.</param>
/// <param name="Kilometers">Its length, or NaN if it is no unit of distance.</param>
/// <param name="Country">The country whose news it is typical of.</param>
internal sealed record PlaceWord(WordCues Cues, double Bearing, double Kilometers, string? Country);
