using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Records;
using FastusStream.Engine.Values;

namespace FastusStream.Engine.Tests;

/// <summary>The geocoder of the english pack.</summary>
public sealed class PlaceTests : IDisposable
{
    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Theory]
    [InlineData("in Cairo.", "Cairo, Cairo, EG, town")]
    [InlineData("in Cairo, Illinois.", "Cairo, Illinois, US, town")]
    [InlineData("in Cairo, Ill., on Monday. Egypt and the Egyptian press took note.", "Cairo, Illinois, US, town")]
    [InlineData("in Birmingham, Ala., on Monday.", "Birmingham, Alabama, US, town")]
    [InlineData("in Birmingham, AL on Monday.", "Birmingham, Alabama, US, town")]
    [InlineData("in Charleston, W.Va., on Monday.", "Charleston, West Virginia, US, town")]
    [InlineData("in Newcastle, NSW, on Monday.", "Newcastle, New South Wales, AU, town")]
    [InlineData("in Athens, Georgia, police said.", "Athens, Georgia, US, town")]
    [InlineData("in Tbilisi, Georgia, police said.", "Tbilisi, Tbilisi, GE, town")]
    [InlineData("in the Lebanese city of Tripoli. Libya condemned it.", "Tripoli, North Lebanon, LB, town")]
    [InlineData("in Niger state.", "Niger, Niger, NG, region")]
    [InlineData("in Niger, state television said.", "Niger, , NE, country")]
    [InlineData("in the Tillaberi region of Niger.", "Tillabéri, Tillabéri, NE, region")]
    [InlineData("in Kharkiv.", "Kharkiv, Kharkiv, UA, town")]
    [InlineData("in Kharkov.", "Kharkiv, Kharkiv, UA, town")]
    [InlineData("in the Kharkiv region.", "Kharkiv, Kharkiv, UA, region")]
    [InlineData("in Washington.", "Washington, District of Columbia, US, town")]
    [InlineData("in Washington state.", "Washington, Washington, US, region")]
    [InlineData("in San Salvador.", "San Salvador, San Salvador, SV, town")]
    [InlineData("in Rapides Parish.", "Rapides Parish, Louisiana, US, district")]
    [InlineData("in Alexandria. The Rapides Parish sheriff and Pineville police came.", "Alexandria, Louisiana, US, town")]
    [InlineData("in Patras.", "Patras, West Greece, GR, town")]
    [InlineData("in Gaza, Israel said.", "Gaza Strip, Gaza Strip, PS, region")]
    [InlineData("in Gaza City.", "Gaza City, Gaza Strip, PS, town")]
    [InlineData("in the West Bank, the Israeli army said.", "West Bank, West Bank, PS, region")]
    [InlineData("in Crimea, Russia said.", "Crimea, Crimea, UA, region")]
    [InlineData("in the Donbas, Russia said.", "Donbas, , UA, region")]
    [InlineData("in the Strait of Hormuz, Iran said.", "Strait of Hormuz, , , region")]
    [InlineData("in the Russian city of Sevastopol.", "Sevastopol, Sevastopol City, UA, town")]
    [InlineData("in the US state of Georgia.", "Georgia, Georgia, US, region")]
    [InlineData("in the Texas town of Paris.", "Paris, Texas, US, town")]
    [InlineData("in an Ohio village.", "Ohio, Ohio, US, region")]
    [InlineData("in the Sahel.", "Sahel, , , region")]
    [InlineData("in the Red Sea.", "Red Sea, , , region")]
    [InlineData("in Ohio, Illinois and Indiana.", "Ohio, Ohio, US, region")]
    public void A_name_means_the_place_that_the_article_points_to(string where, string expected) =>
        Assert.Equal(expected, Describe(FirstLocation(BuiltInPacks.Violence, $"Gunmen killed two people {where}")));

    [Theory]
    [InlineData("in the Syrian village of Tripoli.", "Tripoli, , SY, country")]
    [InlineData("in Cairo, Oregon, on Monday.", "Cairo, Oregon, US, region")]
    [InlineData("in the village of Quirbari in Nigeria's Borno state.", "Quirbari, Borno, NG, region")]
    [InlineData("in Quirbari, near Maiduguri.", "Quirbari, Borno, NG, near")]
    public void A_village_that_no_list_has_is_placed_by_the_text_and_has_no_id(string where, string expected)
    {
        var fill = FirstLocation(BuiltInPacks.Violence, $"Gunmen killed two people {where}");

        Assert.Equal(expected, Describe(fill));
        Assert.DoesNotContain("id", fill.Keys);
    }

    // Maiduguri is at 11.85, 13.16, where a degree is 111 km northwards and 109 km eastwards.
    [Theory]
    [InlineData("30 km north of Maiduguri.", 12.12, 13.16)]
    [InlineData("about 20 miles west of Maiduguri.", 11.85, 12.86)]
    [InlineData("in Quirbari, a village 30km (19 miles) south-east of the state capital, Maiduguri.", 11.66, 13.35)]
    public void A_distance_and_a_bearing_give_a_point(string where, double latitude, double longitude)
    {
        var fill = FirstLocation(BuiltInPacks.Violence, $"Gunmen killed nine people {where}");

        Assert.Equal<object>(["near", latitude, longitude], [fill["precision"], fill["latitude"], fill["longitude"]]);
    }

    [Theory]
    [InlineData("Police said that Young and Price had met Mr. Bell at the Church.")]
    [InlineData("Hope is all that Anna Cottonport has. Best of all, she can read.")]
    [InlineData("MAN SAYS POLICE CHASE WAS NORMAL")]
    public void Words_and_surnames_are_not_taken_for_small_towns(string text) =>
        Assert.DoesNotContain(Names(text), name => name.Fields.Any(field => field.Name == "latitude"));

    [Fact]
    public void Annotation_places_each_name_and_the_town_inside_an_organisations_name()
    {
        const string Text = "Ukraine's Kharkiv Police Department left London, Ontario, for London, England.";

        var placed = Names(Text).Where(name => name.Fields.Any(field => field.Name == "id"))
            .Select(name => $"{name.Type} {Text.At(name.Extent)} {string.Join(' ', name.Fields.Select(field => field.Value))}");

        Assert.Equal(
            [
                "toponym Kharkiv geonames:706483 UA 49.98 36.25",
                "location London geonames:6058560 CA 42.98 -81.23",
                "location London geonames:2643743 GB 51.51 -0.13",
            ],
            placed);
    }

    [Theory]
    [InlineData("PINEVILLE, La. (Wire) - A man was shot on Main Street.", "US", "Louisiana", "Pineville")]
    [InlineData("A man was shot on Elm Avenue, the sheriff said.", "US", null, null)]
    [InlineData("A man was shot in a market.", null, null, null)]
    [InlineData("A man was shot in Maiduguri. Maiduguri is far from Paris, and Borno is poor.", "NG", "Borno", "Maiduguri")]
    public void An_article_has_a_home(string text, string? country, string? region, string? town)
    {
        var scene = SceneOf(text);

        Assert.Equal((country, region, town), (scene.Home?.Country, scene.HomeRegion?.Name, scene.HomeTown?.Name));
    }

    [Theory]
    [InlineData("kharkiv", "Europe/Kyiv", 2, 3)]
    [InlineData("new south wales", "Australia/Sydney", 11, 10)]
    [InlineData("nepal", "Asia/Kathmandu", 5.75, 5.75)]
    public void A_place_has_its_time_zone(string name, string zone, double january, double july) => Assert.Equal(
        new PlaceTimeZone(zone, TimeSpan.FromHours(january), TimeSpan.FromHours(july)),
        BuiltInPacks.English.Grammars[0].Gazetteer[name][0].TimeZone);

    [Fact]
    public void A_packs_own_table_and_focus_outrank_small_namesakes_and_its_only_list_overrules_the_index()
    {
        _packs.Write("mine", "Pineville\t\tCity\tKE\tNairobi\t-1.3\t36.8\t900\n", "places.tsv");
        _packs.Write("mine", "a list of some other program", "other.gaz");
        var mine = _packs.Load("format 1\nimport violence\ngazetteer \"places.tsv\"\nfocus VE\nonly names Surname: cottonport\n");

        Assert.Equal("Pineville, Nairobi, KE, town", Describe(FirstLocation(mine, "Gunmen killed two people in Pineville.")));
        Assert.Equal("VE", FirstLocation(mine, "Gunmen killed two people in Barcelona.")["country"]);
        Assert.DoesNotContain("id", FirstLocation(mine, "Gunmen killed two people in Cottonport, a sheriff said.").Keys);
    }

    [Fact]
    public void Without_a_geocoder_only_the_well_known_places_are_found()
    {
        var plain = Extractor.Load(["violence"], new Dictionary<string, string> { ["geocoding"] = "off" });

        Assert.Equal("geonames:706483", FirstLocation(plain, "Gunmen killed two people in Kharkiv.")["id"]);
        Assert.DoesNotContain("id", FirstLocation(plain, "Gunmen killed two people in Cottonport, Louisiana.").Keys);
    }

    private static IReadOnlyList<TypedExtent> Names(string text) => BuiltInPacks.English.Annotate(new Article("test", text)).Names;

    private static Scene SceneOf(string text)
    {
        var stages = BuiltInPacks.Violence;
        return stages.Phrase(stages.Trigger(stages.Preprocess(new Article("test", text)))).Scene;
    }

    private static Dictionary<string, object> FirstLocation(Extractor extractor, string text) => extractor.Templates(text)[0].Slots
        .Single(slot => slot.Name == "location").Fills[0].Fields
        .ToDictionary(field => field.Name, field => field.Value);

    private static string Describe(Dictionary<string, object> fill) =>
        $"{fill["name"]}, {fill.GetValueOrDefault("region")}, {fill.GetValueOrDefault("country")}, {fill.GetValueOrDefault("precision")}";
}
