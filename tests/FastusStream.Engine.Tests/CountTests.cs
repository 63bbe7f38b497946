using System.Globalization;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class CountTests
{
    [Theory]
    [InlineData("twenty-one people", "21 exact")]
    [InlineData("half a dozen soldiers", "6 exact")]
    [InlineData("a half-dozen soldiers", "6 exact")]
    [InlineData("a dozen and a half soldiers", "18 exact")]
    [InlineData("twelve hundred people", "1200 exact")]
    [InlineData("two and a half thousand people", "2500 exact")]
    [InlineData("one point two five million people", "1250000 exact")]
    [InlineData("a quarter of a million people", "250000 exact")]
    [InlineData("two thousand five hundred million people", "2500000000 exact")]
    [InlineData("1.1 lakh people", "110000 exact")]
    [InlineData("10k people", "10000 exact")]
    [InlineData("a score of villagers", "20 exact")]
    [InlineData("the mayor", "1 exact")]
    [InlineData("both guards", "2 exact")]
    [InlineData("a family of five", "5 exact")]
    [InlineData("a family of five people", "5 exact")]
    [InlineData("a mother of five", "1 exact")]
    [InlineData("three of the 40 passengers", "3 exact")]
    [InlineData("three out of the 40", "3 exact")]
    [InlineData("all five of the passengers", "5 exact")]
    [InlineData("at least three of them", "3 at-least")]
    [InlineData("about half of the 40 passengers", "20 about")]
    [InlineData("some of the 40 passengers", "")]
    [InlineData("a third of the 60 passengers", "")]
    [InlineData("villagers", "")]
    [InlineData("more than a dozen villagers", "12 at-least")]
    [InlineData("20 or more villagers", "20 at-least")]
    [InlineData("some 20 villagers", "20 about")]
    [InlineData("a couple of hundred villagers", "200 about")]
    [InlineData("between 20 and 30 villagers", "20 about 30")]
    [InlineData("between 2000 and 3000 villagers", "2000 about 3000")]
    [InlineData("two to three hundred villagers", "200 about 300")]
    [InlineData("between fifty and two hundred villagers", "50 about 200")]
    [InlineData("20-30", "20 about 30")]
    [InlineData("two or three", "2 about 3")]
    [InlineData("dozens", "24 vague")]
    [InlineData("scores of villagers", "40 vague")]
    [InlineData("hundreds of thousands", "200000 vague")]
    [InlineData("several of the 40 passengers", "3 vague")]
    [InlineData("several hundred villagers", "300 vague")]
    public void A_victim_has_its_count_and_bound(string victims, string expected) =>
        Assert.Equal(expected, Counted($"Gunmen killed {victims} in Jos on Monday."));

    [Theory]
    [InlineData("On March 3 200 people were killed in an attack.", "200 exact")]
    [InlineData("On 2026-03-19 200 people were killed in an attack.", "200 exact")]
    [InlineData("In 2019 200 people were killed in an attack.", "200 exact")]
    [InlineData("A bomb exploded. The death toll rose from 20 to 30.", "30 exact")]
    [InlineData("A bomb killed dozens of people. The bomb killed 31 people, police said.", "31 exact")]
    public void Figures_side_by_side_stay_apart(string text, string expected) => Assert.Equal(expected, Counted(text));

    [Fact]
    public void Random_numbers_are_read_back_in_every_style()
    {
        var random = new Random(14);
        var numbers = Enumerable.Range(2, 120).Select(number => (long)number).Concat(Enumerable.Range(0, 150).Select(_ => Pick(random)));
        foreach (var number in numbers)
        {
            foreach (var spelt in NumberSpeller.Styles(number))
                AssertCounted(spelt, $"{number} exact");
        }
    }

    [Fact]
    public void Random_ranges_and_bounds_are_read_back()
    {
        var random = new Random(15);
        for (var round = 0; round < 300; round++)
        {
            // Both ends have as many digits, so the low one cannot share the scale of the high one.
            var size = (long)Math.Pow(10, random.Next(1, 6));
            var low = random.NextInt64(size, 5 * size);
            var high = random.NextInt64(low + 1, 10 * size);
            var style = random.Next(NumberSpeller.Styles(low).Count);
            var (from, to) = (NumberSpeller.Styles(low)[style], NumberSpeller.Styles(high)[style]);
            AssertCounted($"{from} to {to}", $"{low} about {high}");
            AssertCounted($"at least {from}", $"{low} at-least");
            AssertCounted($"nearly {to}", $"{high} about");
            if (low % 100 != 0)
                AssertCounted($"between {from} and {to}", $"{low} about {high}");
        }
    }

    [Fact]
    public void The_muc4_pack_gives_a_vague_word_no_count()
    {
        var fills = BuiltInPacks.Get("muc4").Templates("TERRORISTS KILLED SEVERAL PEASANTS IN SAN SALVADOR TODAY.")
            .SelectMany(template => template["victim"]);

        Assert.Null(Assert.Single(fills)["count"]);
    }

    /// <summary>A number of up to twelve digits, many of which are zeros.</summary>
    private static long Pick(Random random)
    {
        var digits = Enumerable.Range(0, random.Next(2, 12)).Select(_ => random.Next(2) * random.Next(10));
        return digits.Aggregate((long)random.Next(1, 10), (number, digit) => number * 10 + digit);
    }

    private static void AssertCounted(string words, string expected) =>
        Assert.Equal((words, expected), (words, Counted($"Gunmen killed {words} villagers in Jos on Monday.")));

    private static string Counted(string text)
    {
        Fill victim = Assert.Single(Assert.Single(BuiltInPacks.Violence.Templates(text))["victim"]);
        return string.Create(CultureInfo.InvariantCulture, $"{victim["count"]} {victim["bound"]} {victim["max"]}").Trim();
    }
}
