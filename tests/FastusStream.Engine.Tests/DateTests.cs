using System.Globalization;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>An incident's day. Unless a case says otherwise, the article is of Tuesday, 10 March 2026.</summary>
public class DateTests
{
    [Theory]
    [InlineData("on Thursday (February 26, 2026)", "2026-02-26")]
    [InlineData("on Thursday night (26 Feb)", "2026-02-26")]
    [InlineData("on Thursday, February 26", "2026-02-26")]
    [InlineData("on Thursday night, 26 February", "2026-02-26")]
    [InlineData("on 25/02/2026", "2026-02-25")]
    [InlineData("on 2/25/26", "2026-02-25")]
    [InlineData("on 25-02-2026", "2026-02-25")]
    [InlineData("on 25.02.2026", "2026-02-25")]
    [InlineData("on 2026/02/25", "2026-02-25")]
    [InlineData("on 03/09/2026", "2026-03-09")]
    [InlineData("on 09/03/2026", "2026-03-09")]
    [InlineData("on 03/04/2019", "2019-03-04/2019-04-03")]
    [InlineData("on March 3 last year", "2025-03-03")]
    [InlineData("on 3 March last year", "2025-03-03")]
    [InlineData("last year on March 3", "2025-03-03")]
    [InlineData("on March the 3rd", "2026-03-03")]
    [InlineData("a fortnight ago", "2026-02-24")]
    [InlineData("two weeks ago", "2026-02-24")]
    [InlineData("last week", "2026-03-02/2026-03-08")]
    [InlineData("on Christmas Eve", "2025-12-24")]
    [InlineData("on Christmas Day 2020", "2020-12-25")]
    [InlineData("on New Year’s Day", "2026-01-01")]
    [InlineData("on Easter Sunday", "2025-04-20")]
    [InlineData("on Good Friday 2024", "2024-03-29")]
    [InlineData("on Thanksgiving", "2025-11-27")]
    [InlineData("on Eid al-Fitr", "2025-03-30")]
    public void A_stated_date_is_read_and_is_not_inferred(string when, string expected) =>
        Assert.Equal((expected, false), DayOf($"Gunmen killed two people in Jos {when}."));

    [Theory]
    [InlineData("February 21, 2026 (JUBA) - Gunmen killed two people in Bor on Friday.", "2026-02-20")]
    [InlineData("21 Feb 2026, Juba (Wire) - Gunmen killed two people in Bor on Friday.", "2026-02-20")]
    [InlineData("Feb 21 (Wire) - Gunmen killed two people in Bor yesterday.", "2026-02-20")]
    public void A_dateline_that_begins_with_its_date_sets_the_day(string text, string expected) =>
        Assert.Equal((expected, false), DayOf(text));

    [Theory]
    [InlineData("2026-03-10T23:40:00Z", "A missile killed four people in Kharkiv early on Wednesday.", "2026-03-11")]
    [InlineData("2026-03-10T23:40:00Z", "A missile killed four people in Kharkiv overnight.", "2026-03-11")]
    [InlineData("2026-03-10T20:40:00Z", "A missile killed four people in Kharkiv on Wednesday.", "2026-03-04")]
    [InlineData("2026-03-11T02:30:00Z", "A gunman killed two people in Los Angeles today.", "2026-03-10")]
    [InlineData("2026-03-11T06:30:00Z", "A gunman killed two people in Los Angeles yesterday.", "2026-03-09")]
    [InlineData("2026-03-10T16:00:00-05:00", "A gunman killed two people in Sydney, Australia, on Wednesday.", "2026-03-11")]
    [InlineData("2026-03-11T00:00:00Z", "A gunman killed two people in Los Angeles today.", "2026-03-11")] // A day with no time.
    public void Days_count_from_the_day_at_the_scene(string published, string text, string expected) =>
        Assert.Equal((expected, false), DayOf(text, DateTimeOffset.Parse(published, CultureInfo.InvariantCulture)));

    [Theory]
    [InlineData("Gunmen killed two people in Jos over the weekend.", "2026-03-07")]
    [InlineData("Gunmen killed two people in Jos last weekend.", "2026-03-07")]
    [InlineData("Gunmen have killed two people in Jos.", "2026-03-10")]
    [InlineData("The trouble in Jos began on Sunday. Gunmen killed two people.", "2026-03-08")]
    [InlineData("Gunmen killed two people in Jos. It happened at 2 a.m. on Saturday.", "2026-03-07")]
    [InlineData("A bomb hit a bank in Kano on Sunday. Gunmen also killed two people in Jos.", "2026-03-08")]
    [InlineData("A bomb hit a bank in Kano on Sunday. Earlier, gunmen killed two people in Jos.", "2026-03-08")]
    [InlineData("A bomb hit a bank in Kano on Friday. Gunmen killed two people in Jos the same day.", "2026-03-06")]
    [InlineData("A bomb hit a bank in Kano on Friday. A day later, gunmen killed two people in Jos.", "2026-03-07")]
    [InlineData("A bomb hit a bank in Kano on Friday. Two days earlier, gunmen killed two people in Jos.", "2026-03-04")]
    public void A_day_that_the_context_tells_is_given_as_inferred(string text, string expected) =>
        Assert.Equal((expected, true), DayOf(text));

    [Theory]
    [InlineData("Gunmen killed two people in Jos.")]
    [InlineData("Gunmen killed two people in Jos. The town was founded in 1915.")]
    [InlineData("Gunmen killed two people in Jos. Elections are due tomorrow.")]
    public void The_interval_stays_when_nobody_could_tell(string text) => Assert.Equal(("../2026-03-10", true), DayOf(text));

    [Theory]
    [InlineData("A bomb hit a bank in Kano on Monday night. In 2016, gunmen killed two people in Jos.", "2016")]
    [InlineData("A bomb hit a bank in Kano on Monday night. Gunmen killed two people in Jos on Friday.", "2026-03-06")]
    public void The_leads_day_never_replaces_an_incidents_own(string text, string expected) => Assert.Equal((expected, false), DayOf(text));

    /// <summary>Of the incident that has victims.</summary>
    private static (string Value, bool IsInferred) DayOf(string text, DateTimeOffset? published = null)
    {
        var result = BuiltInPacks.Violence.Extract(new Article("test", text) { Published = published ?? BuiltInPacks.Published });
        var date = Assert.Single(Assert.Single(result.Templates, template => template["victim"].Count > 0)["date"]);
        return ((string)date["value"], date["inferred"] is "true");
    }
}
