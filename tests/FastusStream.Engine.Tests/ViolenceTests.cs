using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class ViolenceTests
{
    [Theory]
    [InlineData("today", "2026-03-10")]
    [InlineData("last night", "2026-03-09")]
    [InlineData("on Tuesday", "2026-03-10")]
    [InlineData("last Tuesday", "2026-03-03")]
    [InlineData("on Wednesday", "2026-03-04")]
    [InlineData("twelve days ago", "2026-02-26")]
    [InlineData("last week", "2026-03-02/2026-03-08")]
    [InlineData("last month", "2026-02")]
    [InlineData("in November", "2025-11")]
    [InlineData("on 24 December", "2025-12-24")]
    [InlineData("on March 3rd, 1998", "1998-03-03")]
    [InlineData("in 2009", "2009")]
    [InlineData("two years ago", "2024")]
    [InlineData("", "../2026-03-10")]
    [InlineData("on 31 February", null)]
    public void A_date_has_its_value(string words, string? value) =>
        Assert.Equal(value, Assert.Single(Only($"Rebels bombed a bridge {words}.")["date"])["value"]);

    [Fact]
    public void A_dateline_overrules_the_time_of_publication() =>
        Assert.Equal("1989-12-31", Only("LIMA, 1 JAN 90 (WIRE) -- REBELS BOMBED A BRIDGE YESTERDAY.")["date"][0]["value"]);

    [Fact]
    public void With_no_day_to_count_from_a_relative_date_has_no_value()
    {
        var date = BuiltInPacks.Violence.Extract(new Article("a", "Rebels bombed a bridge yesterday.")).Templates[0]["date"][0];
        Assert.Equal(("yesterday", null), (date.Text, date["value"]));
    }

    [Theory]
    [InlineData("Rebels bombed a bridge in Cordoba. Argentine police came.", "Córdoba", "AR")]
    [InlineData("Rebels bombed a bridge in Cordoba. Spanish police came.", "Córdoba", "ES")]
    [InlineData("Rebels bombed a bridge in Paris, Texas.", "Paris", "US")]
    [InlineData("Kenyan rebels bombed a bridge in the capital.", "Nairobi", "KE")]
    [InlineData("Rebels bombed a bridge in the village of Quirba, Peruvian police said.", "Quirba", "PE")]
    [InlineData("SANTIAGO, 7 APR 89 (WIRE) -- CHILEAN REBELS BOMBED A BRIDGE IN SANTIAGO.", "Santiago", "CL")]
    [InlineData("Rebels bombed a bridge in a Bogota neighborhood.", "Bogotá", "CO")]
    public void A_place_is_the_one_that_the_article_points_to(string text, string name, string country)
    {
        var place = Only(text)["location"][0];
        Assert.Equal((name, country), (place["name"], place["country"]));
    }

    [Theory]
    [InlineData("Gunmen kidnapped the judge.")]
    [InlineData("The judge was kidnapped by gunmen.")]
    [InlineData("Gunmen in a van from the north kidnapped the judge.")]
    [InlineData("Gunmen, who had come at night, kidnapped the judge.")]
    [InlineData("Gunmen stopped the car and kidnapped the judge.")]
    [InlineData("Police are seeking the gunmen who kidnapped the judge.")]
    [InlineData("The judge kidnapped by gunmen is from Cali.")]
    [InlineData("They condemned the kidnapping of the judge by gunmen.")]
    [InlineData("Gunmen managed to kidnap the judge.")]
    [InlineData("Police accused the gunmen of kidnapping the judge.")]
    [InlineData("GUNMEN KIDNAPPED THE JUDGE.")]
    [InlineData("gunmen kidnapped\nthe judge.")]
    public void One_pattern_covers_every_way_of_saying_it(string text)
    {
        var template = Only(text);
        Assert.Equal("kidnapping", template.Type);
        Assert.Equal("JUDGE", $"{Assert.Single(template["victim"])["description"]}".ToUpperInvariant());
        Assert.Equal("GUNMEN", $"{Assert.Single(template["perpetrator"])["description"]}".ToUpperInvariant());
    }

    [Theory]
    [InlineData("Gunmen killed a farmer. A bomb had exploded beside his car.", "bombing")]
    [InlineData("Gunmen kidnapped a farmer. Rebels bombed a bridge.", "kidnapping bombing")]
    [InlineData("Rebels bombed a bank on Monday. Rebels bombed a bank on Friday.", "bombing bombing")]
    [InlineData("Rebels bombed a bank in Cali. Rebels bombed a bank in Medellin.", "bombing bombing")]
    [InlineData("Rebels bombed a bank in Cali. Rebels bombed a bank in Colombia.", "bombing")]
    [InlineData("Gunmen killed Ana Ruiz. Gunmen killed Caio Lemos.", "attack attack")]
    [InlineData("Gunmen killed Ana Ruiz. Ruiz was shot twice.", "attack")]
    public void Incidents_merge_unless_type_date_place_or_names_differ(string text, string types) =>
        Assert.Equal(types, string.Join(' ', BuiltInPacks.ViolenceByRules.Templates(text).Select(template => template.Type)));

    [Fact]
    public void A_surname_finds_the_full_name_and_title_in_a_sentence_with_no_trigger()
    {
        var victim = Assert.Single(Only("It rained. Judge Ana Quirba had many enemies. It poured. Gunmen shot Quirba.")["victim"]);
        Assert.Equal(("Ana Quirba", "judicial"), (victim["name"], victim["class"]));
    }

    [Fact]
    public void A_man_with_one_title_is_not_given_another()
    {
        var victims = Only("Governor Luis Quirba spoke. Rebels attacked Quirba with rifles. The cook escaped unharmed.")["victim"];
        Assert.Equal([("Luis Quirba", "Governor", null), (null, "cook", "none")], victims.Select(victim => (victim["name"], victim["description"], victim["effect"])));
    }

    [Theory]
    [InlineData("conservative-merging", "off", "Gunmen killed Ana Ruiz. Gunmen killed Caio Lemos.", "victim", 2, 1)]
    [InlineData("civilian-target", "on", "Rebels killed two soldiers.", "victim", 1, 0)]
    [InlineData("subjectless-verb-groups", "off", "And bombed a bridge.", "target", 1, 0)]
    [InlineData("many-target-filter", "on", "Rebels killed 7,000 farmers. Rebels kidnapped 307 farmers.", "victim", 2, 1)]
    [InlineData("military-filtering", "on", "Rebels bombed an army truck, killing a farmer.", "target", 1, 0)]
    [InlineData("liberal-organization", "on", "A bomb destroyed a bridge where the Taliban are strong.", "organization", 0, 1)]
    [InlineData("spelling-correction", "on", "Rebels assasinated a judge.", "victim", 0, 1)]
    [InlineData("stale-date-filter", "on", "Rebels bombed a bridge in 2009.", "target", 1, 0)]
    [InlineData("weak-location", "off", "Colombian rebels bombed a bridge.", "location", 1, 0)]
    public void A_switch_changes_how_many_templates_fill_a_slot(string setting, string value, string text, string slot, int before, int after)
    {
        var switched = Extractor.Load(["violence"], new Dictionary<string, string>(BuiltInPacks.RowsOff) { [setting] = value });
        Assert.Equal((before, after), (Filled(BuiltInPacks.ViolenceByRules), Filled(switched)));

        int Filled(Extractor extractor) => extractor.Templates(text).Count(template => template[slot].Count > 0);
    }

    [Theory]
    [InlineData("An avalanche of mud and a fire killed nine campers.")]
    [InlineData("A crocodile killed two fishermen on Monday.")]
    [InlineData("A gas explosion killed four cooks at a hotel.")]
    [InlineData("She suffered a panic attack at the airport.")]
    [InlineData("In the sequel, a spy murders the ambassador.")]
    [InlineData("Marines rehearsed an assault on the embassy.")]
    [InlineData("Rumours that gunmen had robbed the bank were baseless.")]
    [InlineData("The army reported no attacks on its bases.")]
    public void What_is_no_real_violence_gives_no_template(string text) => Assert.Empty(BuiltInPacks.Violence.Templates(text));

    [Theory]
    [InlineData("Gunmen killed 12 herders. The toll later climbed to 19.", 19)]
    [InlineData("The death toll from the bombing has reached 19. The blast killed 12 herders on the spot.", 19)]
    [InlineData("Gunmen killed 12 herders. Officials had earlier put the toll at six.", 12)]
    [InlineData("Gunmen killed 12 herders. The toll stands at 12.", 12)]
    public void A_toll_that_has_risen_replaces_the_older_count(string text, double count) =>
        Assert.Equal(count, Assert.Single(Only(text)["victim"])["count"]);

    [Fact]
    public void The_death_of_one_victim_is_not_that_of_all() =>
        Assert.Equal([null, "death"], Only("Three clerks were shot. One of them died.")["victim"].Select(victim => victim["effect"]));

    [Fact]
    public void A_name_given_to_a_pronoun_reaches_its_antecedent() =>
        Assert.Equal("Ines Prado", Assert.Single(Only("A woman was shot dead. Police identified her as Ines Prado.")["victim"])["name"]);

    [Theory]
    [InlineData("A man rammed a truck into a crowd, killing three people.", "instrument", "a truck")]
    [InlineData("Drones struck a refinery.", "target", "a refinery")]
    [InlineData("An IED destroyed a bus.", "instrument", "An IED")]
    [InlineData("Two clerks were wounded in a shooting at a bakery.", "target", "a bakery")]
    [InlineData("A bomb killed three people including a nurse, the mayor said.", "source", "the mayor")]
    [InlineData("Two men armed with clubs robbed a bank.", "perpetrator", "Two men")]
    [InlineData("A bomb exploded. Hamas said it was behind the blast.", "organization", "Hamas")]
    [InlineData("Gunmen attacked Camp Quirba.", "target", "Camp Quirba")]
    [InlineData("REBELS BLEW UP THREE POLES.", "target", "THREE POLES")]
    [InlineData("Gunmen killed three Poles.", "victim", "three Poles")]
    [InlineData("Rebels of the Lakes Liberation Movement attacked a post.", "organization", "the Lakes Liberation Movement")]
    [InlineData("Rebels staged a dynamite attack on a bank in Cali on Monday.", "instrument", "dynamite")]
    public void Todays_wording_fills_its_slot(string text, string slot, string words) => Assert.Equal(words, Assert.Single(Only(text)[slot]).Text);

    [Fact]
    public void Poles_in_capitals_do_not_place_an_event_in_Poland() => Assert.Empty(Only("REBELS BLEW UP THREE POLES.")["location"]);

    [Theory]
    [InlineData("a Cali neighborhood", "Cali", "city")]
    [InlineData("a quiet district of Cali", "Cali", "city")]
    [InlineData("the Quirba neighborhood", "Quirba", "neighborhood")]
    public void Some_part_of_a_town_is_placed_in_that_town(string words, string name, string kind)
    {
        var rules = Extractor.Load(["muc4"], new Dictionary<string, string> { ["learned-weights"] = "off" });
        var place = Assert.Single(Assert.Single(rules.Templates($"Colombian rebels bombed a bridge in {words}."))["location"]);
        Assert.Equal((name, kind), (place["name"], place["class"]));
    }

    private static Template Only(string text) => Assert.Single(BuiltInPacks.Violence.Templates(text));
}
