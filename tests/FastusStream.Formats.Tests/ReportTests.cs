using System.Text;
using AngleSharp.Html.Parser;
using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Formats.Csv;
using FastusStream.Formats.Output;

namespace FastusStream.Formats.Tests;

public class ReportTests
{
    private const string Hostile = "\"'><script>alert(1)</script>\u001b[2J";

    private static readonly Dictionary<string, string> PackFiles = new()
    {
        ["p/pack.rules"] = "format 1\nlanguage en\nslot date date: value\nslot location place: name latitude\nslot victim entity: count\n",
    };

    private static readonly Lazy<Extractor> Pack = new(() => new(new PackSet(["p"], new Dictionary<string, string>(), PackFiles)));

    [Fact]
    public void Csv_has_the_same_columns_whatever_was_found()
    {
        var header = Written("csv").Split("\r\n")[0];

        Assert.EndsWith("victim,victim.count", header);
        Assert.Equal(header, Written("csv", Found(new("a", ""), new Slot("victim", [new("a guard", [], [])]))).Split("\r\n")[0]);
    }

    [Fact]
    public void Csv_has_a_row_for_each_template_and_a_column_for_each_field()
    {
        var article = new Article("a", "text") { Title = "Café, \"bombed\"\ntoday" };
        Fill lima = new("Lima", [new("name", "Lima"), new("latitude", -12.04)], []), peru = new("Peru", [new("latitude", -9.2)], []);
        Slot date = new("date", [new(null, [new("value", "2026-03-06")], [])]), place = new("location", [lima, peru]);
        var victims = new Slot("victim", [new("a guard", [], []), new("two men", [new("count", 2.0)], [])]);

        var csv = Written("csv", Found(article, date, victims), new(article, [], []), Found(new("b", ""), date, place));

        Assert.Equal(
            "\uFEFFarticleId,title,published,source,url,pack,type,confidence,templateId,place,country,latitude,longitude," +
            "date,date.value,location,location.name,location.latitude,victim,victim.count\r\n" +
            "a,\"Café, \"\"bombed\"\" today\",,,,p,attack,0.5,t,,,,,2026-03-06,2026-03-06,,,,a guard | two men,| 2\r\n" +
            "b,,,,,p,attack,0.5,t,Lima,,-12.04,,2026-03-06,2026-03-06,Lima | Peru,Lima |,'-12.04 | -9.2,,\r\n",
            csv);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("\t\r @SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a;+1", "a;'+1")]
    [InlineData("a\n=1", "a =1")]
    public void No_cell_runs_as_a_formula(string text, string cell)
    {
        var row = CsvRow.Of(Written("csv", Found(new(text, ""), new Slot("victim", [new(text, [], [])]))).Split("\r\n")[1], ',').Cells;

        Assert.Equal((cell, cell), (row[0], row[^2]));
    }

    [Fact]
    public void The_page_marks_overlapping_evidence_by_code_points()
    {
        Fill At(string text, int start) => new(text, [], [new("p/rule", Zone.Text, new(start, start + text.Length))]);

        var page = new HtmlParser().ParseDocument(Written("html", Found(new("a", "💥 Lima's mayor died."), new Slot("victim", [At("Lima's mayor", 2)]), new("location", [At("Lima", 2)]))));

        Assert.Equal("💥 Lima's mayor died.", page.QuerySelector(".text").TextContent);
        Assert.Equal(["Lima", "'s mayor"], page.QuerySelectorAll("mark").Select(mark => mark.TextContent));
        Assert.All(page.QuerySelectorAll("td a"), link => Assert.Equal("Lima", page.QuerySelector(link.GetAttribute("href")).TextContent));
        Assert.Equal("1 event in 1 article", page.QuerySelector("h1").TextContent);
    }

    [Fact]
    public void In_the_page_an_articles_text_stays_text()
    {
        var article = new Article(Hostile, Hostile) { Title = Hostile, Source = Hostile, Url = "javascript:alert(1)" };
        var slot = new Slot(Hostile, [new(Hostile, [new(Hostile, $"{Hostile}!")], [new(Hostile, Zone.Title, new(1, 9))])]);

        var html = Written("html", Found(article, slot), new(article, [], [], Hostile));

        var page = new HtmlParser().ParseDocument(html);
        Assert.Empty(page.QuerySelectorAll("script, link, [src], a:not([href^='#'])"));
        Assert.Equal(Hostile.Replace('\u001b', '\uFFFD'), page.QuerySelector("h2").TextContent);
        Assert.DoesNotContain('\u001b', html);
    }

    private static Result Found(Article article, params Slot[] slots) => new(article, [], [new("t", "p", "attack", 0.5, slots)]);

    private static string Written(string format, params Result[] results)
    {
        var output = new MemoryStream();
        var writer = ResultFormats.ByName[format](output, Pack.Value.Domains);
        Array.ForEach(results, writer.Write);
        writer.Finish();
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
