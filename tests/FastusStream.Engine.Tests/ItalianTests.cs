using System.Text.RegularExpressions;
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
}
