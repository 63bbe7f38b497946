using FastusStream.Formats.Fields;
using FastusStream.Formats.Json;

namespace FastusStream.Formats.Tests;

public class DateTests
{
    [Theory]
    [InlineData("Tue, 10 Mar 2026 09:00:00 CET", "2026-03-10T09:00:00+01:00")]
    [InlineData("mar, 10 nov 26 9:00 +0100 (CET)", "2026-11-10T09:00:00+01:00")]
    [InlineData("Tuesday, March 10th, 2026 at 9:05 p.m. EDT", "2026-03-10T21:05:00-04:00")]
    [InlineData("Sept. 3, 2026 12 AM", "2026-09-03T00:00:00Z")]
    [InlineData("Tue Mar 10 09:00:00 +0000 2026", "2026-03-10T09:00:00Z")]
    [InlineData("Tue Mar 10 2026 09:00:00 GMT+0530 (India Standard Time)", "2026-03-10T09:00:00+05:30")]
    [InlineData("2026-03-10T09:00:00+01:00[Europe/Paris]", "2026-03-10T09:00:00+01:00")]
    [InlineData("2026-03-10 09:00:00,5 -03", "2026-03-10T09:00:00.5-03:00")]
    [InlineData("20260310T090000-0330", "2026-03-10T09:00:00-03:30")]
    [InlineData("202603100900", "2026-03-10T09:00:00Z")]
    [InlineData("20260310090000", "2026-03-10T09:00:00Z")]
    [InlineData("26-FEB-87 15:01:01.79", "1987-02-26T15:01:01.79Z")]
    [InlineData("04.03.2026 14.30", "2026-03-04T14:30:00Z")]
    [InlineData("13/03/2026", "2026-03-13T00:00:00Z")]
    [InlineData("3/13/26 1:30 PM", "2026-03-13T13:30:00Z")]
    [InlineData("1773133200.5", "2026-03-10T09:00:00.5Z")]
    [InlineData("03/04/2026", "--date-order")]
    [InlineData("10 Mar 2026 09:00 IST", "the time zone IST is unknown or ambiguous")]
    [InlineData("30 Feb 2026", "not a clear date")]
    [InlineData("46091", "not a clear date")]
    [InlineData("March 2026", "not a clear date")]
    [InlineData("0001-01-01T00:00:00+14:00", "not a clear date")]
    public void A_date_is_read_or_the_cause_is_named(string text, string expected) =>
        Assert.Contains(expected, Timestamp.TryParse(text, DateOrder.Unknown, out var time, out var reason) ? Timestamp.Format(time) : reason);

    [Fact]
    public void The_user_may_say_which_comes_first()
    {
        Assert.Equal(4, DateSpellings.Parse("03/04/2026", DateOrder.DayFirst).Month);
        Assert.Equal(3, DateSpellings.Parse("03/04/2026", DateOrder.MonthFirst).Month);
    }
}
