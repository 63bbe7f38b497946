namespace FastusStream.Engine.Tests;

public sealed class SlotTests
{
    private static readonly Extractor Rules = Extractor.Load(["muc4"], new Dictionary<string, string> { ["learned-weights"] = "off" });

    [Theory]
    [InlineData("Terrorists killed Ana Ruiz and Pedro Soto. The two victims lay in a field.", "The two victims")]
    [InlineData("Terrorists killed Ana Ruiz and Pedro Soto. Four people saw it.", null)]
    [InlineData("Terrorists killed three farmers.", null)]
    public void A_total_is_given_only_where_the_text_counts_several_fills_together(string text, string? total) =>
        Assert.Equal(total, Assert.Single(Rules.Templates($"Lima, 3 May 90 -- {text}"))["allVictims"].SingleOrDefault()?.Text);

    [Fact]
    public void A_capital_stays_a_city_when_the_text_also_speaks_of_a_neighborhood_of_it() =>
        Assert.Equal("city", Assert.Single(Rules.Templates("Bogota, 3 May 90 -- Terrorists bombed a bank in Bogota. The attack took place in a Bogota neighborhood."))["location"][0]["class"]);

    [Fact]
    public void A_list_of_places_makes_an_event_for_each()
    {
        var templates = Rules.Templates("Bogota, 3 May 90 -- Terrorists dynamited two banks in Cauca and Huila departments.");

        Assert.Equal(["Cauca", "Huila"], templates.Select(template => Assert.Single(template["location"])["name"] as string));
        Assert.All(templates, template => Assert.Equal("two banks", Assert.Single(template["target"]).Text));
    }
}
