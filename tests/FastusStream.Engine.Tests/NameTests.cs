using System.Globalization;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class NameTests
{
    [Theory]
    [InlineData("Shares in Zentrova Labs fell after CEO Anke Vorbrodt quit.", "Zentrova Labs/organization", "Anke Vorbrodt/person")]
    [InlineData("Floods hit the village of Okumbe, said Tendai Marufu, 41.", "Okumbe/location", "Tendai Marufu/person")]
    [InlineData("Kelvira, a Lagos-based startup, said it had grown.", "Kelvira/organization", "Lagos/location")]
    [InlineData("GOMA, Congo (Wire) - It rained.", "GOMA/location", "Congo/location", "Wire/organization")]
    [InlineData("MAYOR JOSE LUIS MORALES MET NORVEX MINING INC IN CALI.", "JOSE LUIS MORALES/person", "NORVEX MINING INC/organization", "CALI/location")]
    [InlineData("They met German Chancellor Anke Vorbrodt.", "Anke Vorbrodt/person")]
    [InlineData("Jewish and Muslim leaders watched TV last week.")]
    public void A_text_has_these_names(string text, params string[] expected) =>
        Assert.Equal(expected, Names(text).Select(name => $"{text.At(name.Extent)}/{name.Type}"));

    [Theory]
    [InlineData("They blamed Quirba. Mayor Ana Quirba left.", "Quirba", "person", "Ana Quirba")]
    [InlineData("Norvex Mining Holdings Inc. grew. They like Norvex Mining.", "Norvex Mining", "organization", "Norvex Mining Holdings Inc.")]
    [InlineData("The UPW voted. So the Union of Port Workers will strike.", "UPW", "organization", "Union of Port Workers")]
    [InlineData("They sued Quirba Water Works Ltd, but QWW won.", "QWW", "organization", "Quirba Water Works Ltd")]
    [InlineData("The UPX voted. So the Union of Port Workers will strike.", "UPX", "organization", null)]
    public void A_short_form_is_tied_to_its_full_name(string text, string form, string type, string? full)
    {
        var name = Names(text).First(name => text.At(name.Extent) == form);
        Assert.Equal((type, full), (name.Type, name.Fields is [var field] ? field.Value as string : null));
    }

    [Fact]
    public void The_headline_gains_from_the_text()
    {
        var english = BuiltInPacks.English;
        var document = english.Preprocess(new Article("a", "They met Dr. Ana Stone.") { Title = "Stone Wins Big Vote" });
        document.Sentences.ForEach(sentence => sentence.IsSelected = true);
        var person = document.Grammar!.Table.Find("Person")!.Value;
        Assert.Contains(english.Phrase(document).Sentences[^1].Groups, group => document.TextOf(group) == "Stone" && group.Features.Has(person));
    }

    [Theory]
    [InlineData("$1.2bn", "money", "1200000000 USD")]
    [InlineData("1.1 mln dlrs", "money", "1100000 USD")]
    [InlineData("C$5m", "money", "5000000 CAD")]
    [InlineData("two hundred million Swiss francs", "money", "200000000 CHF")]
    [InlineData("EUR 40 million", "money", "40000000 EUR")]
    [InlineData("9 million Egyptian pounds", "money", "9000000")]
    [InlineData("35 cents", "money", "0.35")]
    [InlineData("4.5 per cent", "percent", "4.5")]
    [InlineData("7-3/8 pct", "percent", "7.375")]
    [InlineData("1/0 pct", "percent", "")]
    [InlineData("25 basis points", "percent", "0.25")]
    [InlineData("9:30 p.m.", "time", "21:30")]
    [InlineData("12 a.m.", "time", "00:00")]
    [InlineData("12.15 pm", "time", "12:15")]
    [InlineData("five p.m. EST", "time", "17:00-05:00")]
    [InlineData("0530 GMT", "time", "05:30Z")]
    [InlineData("25:61 GMT", "time", "")]
    [InlineData("Friday", "date", "2026-03-06")]
    [InlineData("June 1990", "date", "1990-06")]
    public void A_date_time_or_amount_has_a_normal_value(string words, string type, string expected)
    {
        var text = $"It was {words} then.";
        var name = Assert.Single(Names(text));
        Assert.Equal((words, type), (text.At(name.Extent), name.Type));
        Assert.Equal(expected, string.Join(' ', name.Fields.Select(field => Convert.ToString(field.Value, CultureInfo.InvariantCulture))));
    }

    [Fact]
    public void The_coreference_operator_needs_a_deferred_cascade()
    {
        using var packs = new TemporaryPacks();
        var error = Assert.Throws<PackException>(() => packs.Load($"{TemporaryPacks.Bare}cascades c\ncascade c\nrule r\n  match a\n  shortens full:Word\n  => keep"));
        Assert.Contains("'deferred'", error.Message);
    }

    private static IReadOnlyList<TypedExtent> Names(string text) => BuiltInPacks.English.Annotate(new Article("a", text) { Published = BuiltInPacks.Published }).Names;
}
