using FastusStream.Engine.Places.Index;
using FastusStream.Workbench.WordLists;

namespace FastusStream.Workbench.Tests.WordLists;

public sealed class WordListImporterTests : IDisposable
{
    private const string Recipe = """
        { "version": 1, "spellings": "words", "closedClass": "it",
          "names": { "locales": "xx", "wordLevel": 20, "surnames": "Sapt" },
          "lexicon": {
            "level": 40, "nameLevel": 20, "nameCount": 3, "formLevel": 60, "sortShare": 0.35,
            "sorts": { "Person": ["person#1"] }, "capitalizedSorts": ["person#1"],
            "frames": { "Transitive": [8], "Intransitive": [2], "TakesClause": [26] },
            "addFeatures": { "Noun": { "Plural": "police" } },
            "inflections": {
              "Noun": { "dropInflectedLemmas": true, "forms": { "Plural": { "regular": ["$ => s"], "candidates": ["man$ => men"] } } },
              "Verb": {
                "forms": { "Past": { "regular": ["e$ => ed", "$ => ed"], "candidates": ["(.)$ => $1$1ed"], "exceptionEnding": "ed" } },
                "columns": ["Past"], "table": ["take took", "burn burned/burnt"], "prefixes": "re" },
              "Adjective": { "forms": {
                "Comparative": { "candidates": ["$ => er", "(.)$ => $1$1er"], "needs": "Superlative" },
                "Superlative": { "candidates": ["$ => est", "(.)$ => $1$1est"] } } } } },
          "places": {
            "locale": "en", "population": 15000, "wordLevel": 10, "wordPopulation": 100000,
            "countrySorts": ["country#1"], "townSorts": ["town#1"], "personSorts": ["person#1"],
            "regionRewrites": [" Province$ => "], "townRewrites": ["^Al  => "],
            "countries": { "OE": "Old Empire" }, "formerCountries": { "OE": "RR.01" } } }
        """;

    private readonly TinySources sources = new();

    public void Dispose() => sources.Dispose();

    [Fact]
    public void A_locale_gives_places_and_currencies_in_its_language()
    {
        const string Locale = """{ "version": 1, "locale": { "code": "xx", "regions": "RR", "rewrites": ["^province de  => "], "currencies": "RRC" } }""";
        Assert.Equal(["Ruritanie Country RR 900000", "Strelsaux City RR 0", "Zenda Region RR 0"], sources.Import("mine", Locale, "locale-places").Select(Squeezed));
        Assert.Equal(["couronne Noun 0 Currency RRC", "couronnes Noun 0 Currency RRC"], sources.Import("mine", Locale, "currencies").Select(Squeezed));
        Assert.Contains("no currency XYZ", Assert.Throws<WordListException>(() => sources.Import("mine", Locale.Replace("RRC", "XYZ"), "currencies")).Message);

        static string Squeezed(string row) => string.Join(' ', row.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void Notable_names_come_from_WordNet_unless_they_are_common_words() => Assert.Equal(
        ["rassendyll Proper 0 Notable", "rudolf Proper 0 GivenName", "strelsau Proper 0 Landmark", "strelso Proper 0 Landmark"],
        sources.Import("pack", """
            { "version": 1, "spellings": "words", "names": { "locales": "xx", "notableLevel": 20, "personSorts": ["person#1"], "sorts": { "Landmark": ["town#1"] } } }
            """, "notables"));

    [Theory]
    [InlineData("gunman", "gunman Noun 0 Person Plural=gunmen")]
    [InlineData("crane", "crane Noun 11")] // A minor sense gives no feature.
    [InlineData("quaker", "quaker Noun 0 Person")]
    [InlineData("police", "police Noun 0 Plural")]
    [InlineData("hop", "hop Verb 0 Intransitive Past=hopped")] // "hoped" belongs to "hope".
    [InlineData("hope", "hope Verb 0 Intransitive TakesClause")]
    [InlineData("travel", "travel Verb 0 Transitive Past=traveled Past=travelled")]
    [InlineData("burn", "burn Verb 0 Transitive Past=burned Past=burnt")]
    [InlineData("retake", "retake Verb 0 Transitive Past=retook")]
    [InlineData("big", "big Adjective 0  Comparative=bigger Superlative=biggest")]
    [InlineData("own", "own Adjective 0")] // "owner" is no comparative.
    [InlineData("harpist", null)] // Rare.
    [InlineData("maria", null)] // Mostly a name.
    [InlineData("cranes", null)] // A form of another noun.
    [InlineData("it", null)] // Closed class.
    public void The_lexicon_has_the_right_row(string lemma, string? row) =>
        Assert.Equal(row, sources.Import("pack", Recipe, "lexicon").SingleOrDefault(line => line.StartsWith($"{lemma} ", StringComparison.Ordinal)));

    [Fact]
    public void Names_are_unescaped_and_common_words_are_left_out() =>
        Assert.Equal(
            ["hentzau Proper 0 Surname", "inés Proper 0 GivenName", "maria Proper 0 GivenName Surname", "sapt Proper 0 Surname"],
            sources.Import("pack", Recipe, "names"));

    [Fact]
    public void Places_have_their_usual_names_and_areas_may_span_the_date_line() =>
        Assert.Equal(
            [
                "Old Empire  Country OE  10 180 80600",
                "Ruritania Rur.|Old Ruritania Country RR  10 180 900000",
                "Ruritanian Rurite Nationality RR  10 180 900000",
                "Strelsau Strelso Capital RR Zenda 10 179 30000",
                "Tarlen Al Tarlen City RR Zenda 10 -179 30000",
                "Zenda  Region RR Zenda 10 180 80600",
            ],
            sources.Import("pack", Recipe, "places"));

    [Fact]
    public void An_index_has_all_places_but_only_the_well_known_are_words()
    {
        var recipe = Recipe.Replace("\"version\": 1,", """
            "version": 1, "placeIndex": { "timeZoneYear": 2025, "newerTowns": true, "districtRewrites": [" District$ => "],
              "areas": { "": ["Tarlen Sea; 9; 178"] }, "regionNames": { "RR": ["Zenda|Sendah"] } },
            """);
        sources.Import("pack", recipe, "names");
        var bytes = File.ReadAllBytes(sources.At("pack/derived/places.gaz"));
        var gazetteer = new Engine.Lexicon.Gazetteer();
        gazetteer.Add(PlaceIndex.Checked(bytes));
        string[] names = ["Strelso", "Hofbau", "Neubau", "Most", "Hentzau", "Sendah", "Tarlen Sea", "Ruin"];

        Assert.Equal(
            ["Strelsau", "Hofbau", "Neubau", "Most", "Hentzau District", "Zenda", "Tarlen Sea", null],
            names.Select(name => gazetteer.InIndexes(PlaceKey.OfName(name))?.Name));
        Assert.Equal(["Strelso"], names.Where(name => gazetteer[name.ToLowerInvariant()].Length > 0));
        Assert.Equal(600, gazetteer.InIndexes(PlaceKey.OfName("Hofbau"))!.Population);
        Assert.False(File.Exists(sources.At("pack/derived/places.tsv")));
        sources.Import("pack", recipe, "names");
        Assert.Equal(bytes, File.ReadAllBytes(sources.At("pack/derived/places.gaz")));
    }

    [Fact]
    public void Local_places_are_those_that_the_other_pack_left_out()
    {
        sources.Import("world", Recipe, "places");
        Assert.Equal(
            ["Hofbau  City RR Zenda 10 180 600"],
            sources.Import("local", """{ "version": 1, "localPlaces": { "beyond": "../world", "countries": "RR" } }""", "places"));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2, \"novel\": 0", "has version 2, and this program reads version 1")]
    [InlineData("\"version\": 1,", "", "has no version")]
    [InlineData("\"nameLevel\"", "\"nameLevl\"", "at $.lexicon.nameLevl: The JSON property 'nameLevl'")]
    [InlineData("man$ => men", "man$", "\"man$\" is not of the form")]
    [InlineData("man$ => men", "(man => men", "Not enough )")]
    [InlineData("town#1", "town#2", "no noun sense \"town#2\"")]
    [InlineData("take took", "take took taken", "should be a lemma and its Past")]
    [InlineData("\"needs\": \"Superlative\"", "\"needs\": \"Most\"", "the tag Most")]
    [InlineData("RR.01", "RR.02", "OE covers no town")]
    [InlineData("\"xx\"", "\"yy\"", "npm install @faker-js/faker")]
    public void A_mistake_is_named_and_nothing_is_written(string right, string wrong, string message)
    {
        var error = Assert.Throws<WordListException>(() => sources.Import("pack", Recipe.Replace(right, wrong, StringComparison.Ordinal), "places"));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(sources.At("pack/derived"), "*.tsv"));
    }
}
