using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Tests;

/// <summary>Which of an article's places is an incident's first.</summary>
public class FirstLocationTests
{
    [Theory]
    [InlineData("A man was stabbed at Victoria Hospital in Blackpool on Monday.", "Blackpool GB")]
    [InlineData("A car bomb killed ten people at Liberation Square in Baghdad on Sunday.", "Baghdad IQ")]
    [InlineData("A gunman from Ohio killed two people in Tampa on Monday.", "Tampa US")]
    [InlineData("Gunmen killed four people in Columbus, Ohio, police said.", "Columbus US")]
    [InlineData("Two people were shot on Saturday, Memphis police said. The victims were flown to Nashville.", "Memphis US")]
    [InlineData("Gunmen raided Quirba, in Plateau state, on Saturday and killed 14 people.", "Quirba NG")]
    [InlineData("Gunmen attacked Quirba village in Zamfara state on Monday, killing 20. Officials in Abuja condemned it.", "Quirba NG")]
    [InlineData("Shelling killed two people in Kherson region. The strike hit the village of Bilozerka.", "Bilozerka UA")]
    public void It_is_the_town_where_it_happened(string text, string expected) => Assert.Equal(expected, FirstLocation(text));

    [Theory]
    [InlineData("KARACHI, Pakistan - Gunmen killed two policemen on Monday.", "Karachi PK")]
    [InlineData("TULSA, Okla. (Wire) - A man was shot on Elm Street and taken to Saint Francis Hospital.", "Tulsa US")]
    [InlineData("By Ana Ruiz\n\nTULSA, Okla. (Wire) - A man was shot on Monday.", "Tulsa US")]
    [InlineData("NAIROBI (Wire) - A bomb killed five people in Somalia on Monday.", "Somalia SO")]
    [InlineData("ABUJA (Wire) - Gunmen killed 12 farmers in northern Nigeria on Monday, police said.", "Nigeria NG")]
    [InlineData("CAIRO (Wire) - Sudanese rebels killed five people on Monday, Sudan's army said.", "Sudan SD")]
    public void A_dateline_is_the_scene_only_if_it_is_local(string text, string expected) => Assert.Equal(expected, FirstLocation(text));

    [Theory]
    [InlineData("Israeli jets killed four people in southern Lebanon on Monday, Beirut said. Tehran condemned it.", "Lebanon LB")]
    [InlineData("Gunmen killed nine people near the border with Niger on Monday, Malian officials said.", "Mali ML inferred")]
    [InlineData("Militants from Afghanistan killed six Pakistani soldiers near the border on Monday.", "Pakistan PK inferred")]
    public void It_is_no_government_attackers_home_or_far_side_of_a_border(string text, string expected) =>
        Assert.Equal(expected, FirstLocation(text));

    [Fact]
    public void Each_incident_keeps_its_own_town_and_streets_follow_it()
    {
        var templates = BuiltInPacks.Violence.Templates(
            "A bomb killed ten people at Liberation Square in Baghdad on Monday. In August, a bomb killed nine people in Mosul.");

        Assert.Equal(
            ["Baghdad, Liberation Square", "Mosul"],
            templates.Select(template => string.Join(", ", template["location"].Select(place => place["name"]))));
    }

    [Theory]
    [InlineData("  score 1 stated\n  => discard", "has no '=> choose' line")]
    [InlineData("  score 1 statd\n  => choose date Date", "'stated'")]
    [InlineData("  => choose victim Human", "This takes a date or place slot, and 'victim' is none.")]
    public void A_mistake_in_a_choice_is_named(string lines, string words)
    {
        var files = new Dictionary<string, string> { ["p/pack.rules"] = $"format 1\nimport violence\nfilter mine\n{lines}\n" };
        var packs = new PackSet(["p"], new Dictionary<string, string>(), files);

        Assert.Contains(words, Assert.Throws<PackException>(() => new Extractor(packs)).Message);
    }

    private static string FirstLocation(string text)
    {
        var place = BuiltInPacks.Violence.Templates(text).First(template => template["victim"].Count > 0)["location"][0];
        return $"{place["name"]} {place["country"]}{(place["inferred"] is "true" ? " inferred" : "")}";
    }
}
