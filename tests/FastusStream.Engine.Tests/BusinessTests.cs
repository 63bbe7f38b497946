using System.Globalization;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>The four business packs, run in one pass, on today's wording.</summary>
public class BusinessTests
{
    private static readonly Lazy<Extractor> Business = new(() => Extractor.Load(["acquisitions", "bonds", "succession", "results"]));

    [Theory]
    [InlineData(
        "Software maker Zentrova has agreed to acquire Berlin-based startup Kelvira in a deal worth $1.2bn.",
        "acquisition: purchaser Zentrova; acquired Kelvira; amount $1.2bn; status agreed to acquire; location Berlin")]
    [InlineData(
        "Norvex Inc said it sold its tea business to Quirba Partners for €4.5bn.",
        "acquisition: purchaser Quirba Partners; acquired tea business; seller Norvex Inc; amount €4.5bn; status sold; business tea")]
    [InlineData(
        "Norvex Credit Corp said it bought Norvex Corp for $9m.",
        "acquisition: purchaser Norvex Credit Corp; acquired Norvex Corp; amount $9m; status bought")]
    [InlineData("Zentrova sold €750m of 3.5% senior notes due 2031.", "bond-issue: issuer Zentrova; kind notes; amount €750m; currency €; maturity 2031; firstRate 3.5%")]
    [InlineData(
        "Kenya raised $1.5 billion from a seven-year eurobond at a yield of 10.375%.",
        "bond-issue: issuer Kenya; kind eurobond; amount $1.5 billion; currency $; maturity seven-year; globalRate 10.375%")]
    [InlineData(
        "Boeing CEO Dave Quirba will step down. He will be succeeded by Anke Vorbrodt.",
        "succession: incoming Anke Vorbrodt; outgoing Dave Quirba; post CEO; organization Boeing")]
    [InlineData("Nike names Elliott Quirba CEO.", "succession: incoming Elliott Quirba; post CEO; organization Nike")]
    [InlineData(
        "Tesco said pre-tax profit rose 12% to £2.3bn in the year to February, while revenue was up 4% at £68bn.",
        "result: subject Tesco; measure pre-tax profit; period year to February; value £2.3bn; change 12%; direction up",
        "result: subject Tesco; measure revenue; period year to February; value £68bn; change 4%; direction up")]
    [InlineData("UK inflation fell to 2.3% in April from 3.2% in March.", "result: subject UK; measure inflation; period April; value 2.3%; previous 3.2%; direction down")]
    [InlineData(
        "Norvex Inc said it bought Quirba Corp and named Ana Ruiz president.",
        "acquisition: purchaser Norvex Inc; acquired Quirba Corp; status bought",
        "succession: incoming Ana Ruiz; post president; organization Norvex Inc")]
    [InlineData(
        "Quirba Capital is to buy rival Kelvira from Corvane Holdings in a £400m all-share deal.",
        "acquisition: purchaser Quirba Capital; acquired Kelvira; seller Corvane Holdings; amount £400m")]
    [InlineData("Norvex Inc denied that it would buy Quirba Corp. It has no plans to buy Kelvira Ltd.")]
    [InlineData("She bought a house, wrote some notes and retired.")]
    public void A_text_gives_these_templates(string text, params string[] expected) => Assert.Equal(expected, Business.Value.Templates(text).Select(Spell));

    [Fact]
    public void A_headline_is_enough() =>
        Assert.Equal("succession: post CEO; organization Norvex", Spell(Assert.Single(Business.Value.Extract(new Article("a", "") { Title = "Norvex CEO steps down" }).Templates)));

    [Theory]
    [InlineData("Norvex names new CFO", "chief financial officer", "chief financial officer")]
    [InlineData("Norvex names new president", "president and chief operating officer", "president | chief operating officer")]
    public void A_headline_and_its_text_give_one_succession(string title, string posts, string expected) => Assert.Equal(
        $"succession: incoming Ana Ruiz; post {expected}; organization Norvex Inc",
        Spell(Assert.Single(Business.Value.Extract(new Article("a", $"Norvex Inc has appointed Ana Ruiz as {posts}.") { Title = title }).Templates)));

    [Theory]
    [InlineData("Norvex Inc bought Quirba Corp for about $1.2bn.", "amount", "$1.2bn 1200000000 USD")]
    [InlineData("Norvex Inc said terms were not disclosed when it bought Quirba Corp.", "amount", "not disclosed")]
    [InlineData("Norvex Inc sold 50 mln stg of 7-3/8 pct notes.", "firstRate", "7-3/8 pct 7.375")]
    [InlineData("Sales rose to a record 9,735.", "value", "9,735 9735")]
    [InlineData("Net loss 1,200 vs profit 900", "value", "loss 1,200 -1200")]
    public void An_amount_is_shown_by_its_figure_and_has_its_value(string text, string slot, string expected)
    {
        var fill = Assert.Single(Assert.Single(Business.Value.Templates(text))[slot]);
        Assert.Equal(expected, string.Join(' ', fill.Fields.Select(field => Convert.ToString(field.Value, CultureInfo.InvariantCulture)).Prepend(fill.Text)));
    }

    [Fact]
    public void A_party_is_shown_by_its_full_name_and_keeps_the_mention_as_evidence()
    {
        const string Text = "Norvex Mining Inc grew last year. Now Norvex has bought Quirba Corp.";
        var purchaser = Assert.Single(Assert.Single(Business.Value.Templates(Text))["purchaser"]);
        Assert.Equal("Norvex Mining Inc", purchaser.Text);
        Assert.Equal(["Norvex Mining Inc", "Norvex"], purchaser.Evidence.Select(evidence => Text.At(evidence.Extent!.Value)));
    }

    [Fact]
    public void A_span_is_made_once_and_leaves_its_words_to_later_rules()
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load($"""
            {TemporaryPacks.Bare}tags Run Single
            cascades runs singles
            cascade runs
            rule run
              match a+
              => span Run
            cascade singles
            rule single
              match a
              => group Single
            type found
            slot what entity
            apart always
              earlier has what
            pattern any
              phrase Run | Single
              has this what:_
              => found
            """);
        Assert.Equal(["a", "a", "a a"], extractor.Templates("a a b").Select(template => template["what"][0].Text).Order());
    }

    private static string Spell(Template template) =>
        $"{template.Type}: {string.Join("; ", template.Slots.Select(slot => $"{slot.Name} {string.Join(" | ", slot.Fills.Select(fill => fill.Text ?? fill["value"]))}"))}";
}
