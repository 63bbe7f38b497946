namespace FastusStream.Formats.Fields;

/// <summary>How to read a date such as 03/04/2026.</summary>
internal enum DateOrder
{
    /// <summary>Refuse it, unless only one reading is a date.</summary>
    Unknown,
    DayFirst,
    MonthFirst,
}
