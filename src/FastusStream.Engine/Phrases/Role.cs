namespace FastusStream.Engine.Phrases;

/// <summary>The name of a link or a capture. These are the ones that the engine reads; packs number their own after them.</summary>
internal enum Role
{
    Head,

    /// <summary>Another mention of the same thing: a title, an appositive, an antecedent.</summary>
    Same,

    /// <summary>A further conjunct, which shares the phrase's part in the clause.</summary>
    Member,

    Subject,
    Object,
    Name,

    /// <summary>The name that this one is a short form of.</summary>
    Full,

    Determiner,
    Count,

    /// <summary>The high end of a range, on the figure that has its low end as its value.</summary>
    Max,

    Nation,
    Place,
    Date,

    // The parts of a date. "Shift" is a signed number of units from today, and "unit" has a length in days as its value.
    Year,
    Month,
    Day,
    Weekday,
    Shift,
    Unit,

    /// <summary>A signed number of days from the date that was last mentioned.</summary>
    Offset,

    // The two figures of a date that does not say which is the day and which the month.
    Either,
    Other,

    // The name of a feast day: see Feasts. "Weekend" is any word for one.
    Feast,
    Easter,
    Hijri,
    Weekend,

    // The parts of a time. "Zone" has its offset in hours as its value.
    Hour,
    Zone,
}
