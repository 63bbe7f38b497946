namespace FastusStream.Formats.Fields;

/// <summary>The zone abbreviations that news services write. IST is left out: it is Indian, Irish or Israeli.</summary>
internal static class TimeZones
{
    private static readonly Dictionary<string, double> Hours = new (double Hours, string Names)[]
    {
        (-10, "HST"), (-9, "AKST"), (-8, "PST AKDT"), (-7, "PDT MST"), (-6, "MDT CST"), (-5, "CDT EST COT PET"), (-4, "EDT"), (-3.5, "NST"), (-3, "ADT ART BRT"),
        (-2.5, "NDT"), (0, "Z UT UTC GMT WET"), (1, "CET MET MEZ BST WEST WAT"), (2, "CEST MEST MESZ EET CAT SAST"), (3, "EEST EAT MSK TRT IDT"), (3.5, "IRST"),
        (4.5, "AFT"), (5, "PKT"), (5.75, "NPT"), (7, "ICT WIB"), (8, "HKT SGT MYT PHT AWST"), (9, "JST KST"), (9.5, "ACST"), (10, "AEST"), (10.5, "ACDT"),
        (11, "AEDT"), (12, "NZST"), (13, "NZDT"),
    }.SelectMany(zone => zone.Names.Split(' ').Select(name => (name, zone.Hours))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static TimeSpan? Offset(string abbreviation) => Hours.TryGetValue(abbreviation, out var hours) ? TimeSpan.FromHours(hours) : null;
}
