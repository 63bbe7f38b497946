namespace FastusStream.Engine.Rows;

/// <summary>Whether a row can be counted. Records spell these in lower case.</summary>
internal enum Timing
{
    /// <summary>It happened shortly before publication, or is told as news.</summary>
    Current,

    /// <summary>An older incident, as at a trial.</summary>
    Past,

    /// <summary>A sum over many incidents.</summary>
    Tally,
}

internal static class Timings
{
    /// <summary>The oldest that a current incident can be, in days.</summary>
    public const int CurrentDays = 30;

    public static readonly Timing[] All = Enum.GetValues<Timing>();

    private static readonly string[] Names = [.. All.Select(timing => timing.ToString().ToLowerInvariant())];

    public static string Name(this Timing timing) => Names[(int)timing];
}
