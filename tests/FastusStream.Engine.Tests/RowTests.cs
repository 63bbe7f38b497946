using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>Rows that can be counted. The articles are published on Tuesday, 10 March 2026.</summary>
public class RowTests
{
    [Theory]
    [InlineData("Gunmen killed seven people, including two children, and wounded 21 in Jos on Monday.", "7/21/-")]
    [InlineData("Five soldiers and 12 militants were killed in a gun battle in Bannu on Monday.", "17/-/-")]
    [InlineData("A man stabbed five people in Essen on Sunday, killing one.", "1/4/-")]
    [InlineData("Six people were shot, two of them fatally, at a party in Memphis on Saturday.", "2/4/-")]
    [InlineData("Five officers were killed and three wounded in an ambush in Gao on Monday.", "5/3/-")]
    [InlineData("Six Police personnel were injured in a landmine blast in Kanker on Monday.", "-/6/-")]
    [InlineData("A bomb killed 12 people in Quetta on Sunday. The death toll has since risen to 18.", "18/-/-")]
    [InlineData("Gunmen kidnapped two aid workers in Maiduguri on Friday.", "-/-/2")]
    [InlineData("Militants hit a bulk carrier with a missile off Aden on Monday. Nobody was hurt.", "-/0/-")]
    [InlineData("Militiamen killed 1,200 civilians in Geneina on Monday.", "1200/-/-")]
    public void Each_toll_is_one_number(string text, string tolls) => Assert.Equal(tolls, Tolls(Assert.Single(Current(text))));

    [Theory]
    [InlineData("at least seven people", "at-least", 7)]
    [InlineData("dozens of people", "vague", 24)]
    [InlineData("about 30 people", "about", 30)]
    public void A_toll_has_its_bound_and_its_words(string words, string bound, double count)
    {
        var text = $"Gunmen killed {words} in Jos on Monday.";

        var killed = Assert.Single(Assert.Single(Current(text))["killed"]);

        Assert.Equal((count, bound), (killed["count"], killed["bound"]));
        Assert.Equal(killed.Text, text.At(killed.Evidence[0].Extent.Value));
    }

    [Fact]
    public void A_headline_that_restates_the_lead_adds_nobody()
    {
        var article = new Article("a", "A roadside bomb killed six soldiers in Gao on Monday.")
        {
            Title = "Roadside bomb kills six in Mali",
            Published = BuiltInPacks.Published,
        };

        Assert.Equal("6/-/-", Tolls(Assert.Single(BuiltInPacks.Violence.Extract(article).Templates)));
    }

    [Theory]
    [InlineData("Russian drones struck a block of flats in Sumy on Monday, killing two people.", "air-strike")]
    [InlineData("A missile strike killed four people in Dnipro on Monday.", "shelling")]
    [InlineData("Clashes between the army and rebels left 28 dead in Goma on Sunday.", "clash")]
    [InlineData("A suicide bomber killed eight people at a hotel in Mogadishu on Monday.", "suicide-bombing")]
    [InlineData("A nun was stabbed to death in Nacala on Friday.", "stabbing")]
    [InlineData("Militants threw a grenade at a market in Srinagar on Sunday, wounding 12.", "grenade")]
    public void A_row_has_its_kind(string text, string kind) => Assert.Equal(kind, Value(Assert.Single(Current(text)), "kind"));

    [Theory]
    [InlineData("An air strike killed seven people in Rafah on Monday. More than 70,000 people have been killed in Gaza since 2023.",
        "current 7, tally 70000")]
    [InlineData("A missile killed 11 people in Kharkiv on Monday. In 2024, a bomb killed nine people in Lviv.", "current 11, past 9")]
    [InlineData("A court on Monday jailed a man for the 2016 truck attack in Nice that killed 86 people.", "past 86")]
    public void Background_is_a_row_of_another_timing(string text, string rows)
    {
        var found = BuiltInPacks.Violence.Templates(text).Select(row => $"{Value(row, "timing")} {Count(row, "killed")}");

        Assert.Equal(rows, string.Join(", ", found));
    }

    [Theory]
    [InlineData("Shelling killed three people in Kherson on Monday, and a drone strike wounded five in Odesa.",
        "Kherson 3/-/-, Odesa -/5/-")]
    [InlineData("Gunmen killed nine people in Gao and five in Kidal on Monday.", "Gao 9/-/-, Kidal 5/-/-")]
    [InlineData("Rebels bombed a bank in Cali on Monday. Rebels bombed a bank in Cali on Friday.", "Cali -/-/-, Cali -/-/-")]
    public void Each_incident_of_a_roundup_is_a_row(string text, string rows) =>
        Assert.Equal(rows, string.Join(", ", Current(text).Select(row => $"{row["location"][0]["name"]} {Tolls(row)}")));

    [Theory]
    [InlineData("Air defences shot down 41 of 56 drones on Monday. No damage was reported.")]
    [InlineData("Two trains collided outside Tabor on Monday, and four people were killed.")]
    public void What_is_no_attack_is_no_row(string text) => Assert.Empty(BuiltInPacks.Violence.Templates(text));

    [Theory]
    [InlineData("Russian drones killed two people in Sumy on Monday.", "Russia RU")]
    [InlineData("ISIL fighters killed nine soldiers in Kirkuk on Monday.", "Islamic State ")]
    [InlineData("Al-Shabab gunmen killed nine people in Baidoa on Monday.", "al-Shabaab ")]
    [InlineData("Clashes between the Sudanese army and the RSF left 28 dead in El Fasher on Sunday.", "Rapid Support Forces , Sudan SD")]
    public void An_actor_has_one_name(string text, string actors)
    {
        var names = Assert.Single(Current(text))["organization"].Select(fill => $"{fill["name"]} {fill["country"]}");

        Assert.Equal(actors, string.Join(", ", names.Order()));
    }

    [Fact]
    public void A_pack_can_add_a_spelling_of_an_actor()
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load("format 1\nimport violence\nalias \"Lakes Front\" Organization Militant: flq \"front des lacs\"");

        var row = Assert.Single(extractor.Templates("FLQ fighters killed nine soldiers in Goma on Monday."));

        Assert.Equal("Lakes Front", Assert.Single(row["organization"])["name"]);
    }

    [Fact]
    public void Unrest_has_the_crowd_and_the_arrested()
    {
        const string Text =
            "About 5,000 people protested in Nairobi on Monday. Police fired tear gas at the protesters and arrested 40 of them.";

        var row = Assert.Single(BuiltInPacks.Get("unrest").Templates(Text));

        Assert.Equal(("suppressed-protest", "current", "2026-03-09"), (Value(row, "kind"), Value(row, "timing"), Value(row, "date")));
        Assert.Equal(("5000", "40"), (Count(row, "crowd"), Count(row, "arrested")));
    }

    [Fact]
    public void A_disaster_has_its_hazard_and_the_displaced()
    {
        const string Text = "Floods killed 14 people and displaced 3,000 in Sylhet on Monday.";

        var row = Assert.Single(BuiltInPacks.Get("disasters").Templates(Text));

        Assert.Equal(("natural-disaster", "flood"), (Value(row, "kind"), row["hazard"][0]["class"]));
        Assert.Equal(("14", "3000", "Sylhet"), (Count(row, "killed"), Count(row, "displaced"), row["location"][0]["name"]));
    }

    [Fact]
    public void A_dropped_report_is_nobodys_neighbour()
    {
        const string Text = "The senator attacked the budget. Gunmen killed two people in Jos on Monday. The action film was shot in May.";

        Assert.Equal("2/-/-", Tolls(Assert.Single(Current(Text))));
    }

    private static IEnumerable<Template> Current(string text) =>
        BuiltInPacks.Violence.Templates(text).Where(row => Value(row, "timing") == "current");

    private static string Value(Template row, string slot) => (string)row[slot][0]["value"];

    private static string Count(Template row, string slot) => row[slot] is [var fill] ? $"{fill["count"]}" : "-";

    private static string Tolls(Template row) => $"{Count(row, "killed")}/{Count(row, "injured")}/{Count(row, "abducted")}";
}
