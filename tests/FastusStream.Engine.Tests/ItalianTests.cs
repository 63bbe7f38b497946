using System.Text.RegularExpressions;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class ItalianTests
{
    private static Extractor Italian => BuiltInPacks.Get("italian");

    /// <summary>Ciravegna and Lavelli print their sentence as two tables of chunks, each over its gloss.</summary>
    private static string Figure1 => string.Join(' ', File.ReadLines(Path.Combine(Repository.Shared, "papers/facile-cascades.txt"))
        .SkipWhile(line => !line.StartsWith("[ACME]", StringComparison.Ordinal)).Take(6).Where((_, index) => index % 2 == 0)
        .Select(line => Regex.Replace(line, @"\s*\$?_\{\w+\}\$?| np\b|[\[\]]", "").Replace('\t', ' '))).Replace(" ,", ",").Replace(" .", ".");

    [Theory]
    [InlineData("Il governo ha approvato un decreto che riduce le tasse.", "approvato(governo,decreto) riduce(decreto,tasse)")]
    [InlineData("L’uomo è stato ucciso da un parente.", "ucciso(parente,L’uomo)")]
    [InlineData("Lo ha annunciato il sindaco.", "annunciato(sindaco,Lo)")]
    [InlineData("Ieri sono arrivate due navi.", "arrivate(navi,)")]
    [InlineData("La societa' e' stata venduta dall'azienda.", "venduta(azienda,societa)")]
    [InlineData("Le banche proporrebbero un accordo.", "proporrebbero(banche,accordo)")]
    [InlineData("I tecnici collaudarono la diga.", "collaudarono(tecnici,diga)")]
    public void A_clause_has_its_logical_subject_and_object(string text, string expected) => Assert.Equal(expected, ClauseTests.Clauses(Italian, text));

    [Theory]
    [InlineData("Rende l'8,5%.", "8,5%", "value", 8.5)]
    [InlineData("Costa 1.500 milioni di franchi svizzeri.", "1.500 milioni di franchi svizzeri", "currency", "CHF")]
    [InlineData("Costa 1,2 miliardi di dollari.", "1,2 miliardi di dollari", "value", 1.2e9)]
    [InlineData("Scade l'11 marzo 2030.", "11 marzo 2030", "value", "2030-03-11")]
    public void Sums_and_dates_have_values(string text, string words, string field, object value)
    {
        var name = Assert.Single(Italian.Annotate(new Article("test", text)).Names);
        Assert.Equal((words, value), (text.At(name.Extent), name.Fields.Single(each => each.Name == field).Value));
    }

    [CorpusFact]
    public void The_papers_sentence_gives_its_arguments()
    {
        Assert.Equal("deciso(ACME,) informa(nota,) iniziare(ACME,emissione) diversificare(ACME,impegno)", ClauseTests.Clauses(Italian, Figure1));
        Assert.Contains("object(e11, x13)", Italian.Annotate(new Article("test", Figure1), withTrees: true).Trees![0].Form);
    }

    [CorpusFact]
    public void The_papers_sentence_gives_a_bond_template() =>
        Assert.Equal(["issuer: ACME", "kind: obbligazioni", "amount: 12 milioni di Euro = 12000000", "currency: Euro"], Fills(Assert.Single(Bonds(Figure1, "it").Templates)));

    [Theory]
    [InlineData("La Norvex ha collocato il 3 marzo un bond con scadenza 2031.", "2026-03-03")]
    [InlineData("La Norvex emetterà il 16 marzo un bond.", "2026-03-16")]
    [InlineData("Un bond sarà collocato il 16 marzo dalla Norvex.", "2026-03-16")]
    public void The_tense_tells_the_year_of_a_placement(string text, string day)
    {
        var article = new Article("test", text) { Language = "it", Published = new DateTimeOffset(2026, 3, 10, 9, 0, 0, default) };

        Assert.Equal(day, Assert.Single(Assert.Single(BuiltInPacks.Get("bonds").Extract(article).Templates)["placementDate"])["value"]);
    }

    [Fact]
    public void A_story_fills_all_eleven_slots()
    {
        const string Story = "(ANSA) - MILANO, 10 marzo - La Norvex SpA ha annunciato ieri che emetterà obbligazioni convertibili per 1,5 miliardi di euro. "
            + "Il collocamento inizierà il 16 marzo. I titoli, con godimento 1 aprile 2026 e scadenza 1 aprile 2033, hanno una vita media di 5 anni. "
            + "La prima cedola è del 3,75% e il rendimento lordo è pari al 4,1%.";
        Assert.Equal(
            [
                "issuer: Norvex SpA", "kind: obbligazioni convertibili", "amount: 1,5 miliardi di euro = 1500000000", "currency: euro", "announcementDate: ieri = 2026-03-09",
                "placementDate: 16 marzo = 2026-03-16", "interestDate: 1 aprile 2026 = 2026-04-01", "maturity: 1 aprile 2033 = 2033-04-01", "averageDuration: 5 anni = 5",
                "globalRate: 4,1% = 4.1", "firstRate: 3,75% = 3.75",
            ],
            Fills(Assert.Single(Bonds(Story, "it-IT").Templates)));
    }

    [Theory]
    [InlineData("La Norvex emette un bond da 5 milioni di euro.", "it", "bonds-it", "")]
    [InlineData("Norvex Inc is issuing a $5 million bond.", "en-GB", "bonds", "")]
    [InlineData("Norvex Inc is issuing a $5 million bond.", "", "bonds", "")]
    [InlineData("Norvex Inc is issuing a $5 million bond.", "it", "", "")]
    [InlineData("Norvex begibt eine Anleihe.", "de", "", "language")]
    public void An_articles_language_picks_the_pack(string text, string language, string pack, string skipped)
    {
        var result = Bonds(text, language);
        Assert.Equal((pack, skipped), (result.Templates.SingleOrDefault()?.Pack ?? "", result.Skipped ?? ""));
    }

    [Fact]
    public void A_pack_with_no_language_cannot_run_by_itself() => Assert.Contains("has no language", Assert.Throws<PackException>(() => Extractor.Load(["bond-template"])).Message);

    private static Result Bonds(string text, string language) => BuiltInPacks.Get("bonds").Extract(new Article("test", text) { Language = language, Published = BuiltInPacks.Published });

    private static IEnumerable<string> Fills(Template template) => template.Slots.SelectMany(slot => slot.Fills.Select(fill =>
        FormattableString.Invariant($"{slot.Name}: {fill.Text}{(fill["value"] is null ? "" : " = ")}{fill["value"]}")));
}
