using System.Text;
using FastusStream.Engine.Records;
using FastusStream.Formats.Json;
using FastusStream.Formats.Terminal;
using Spectre.Console;

namespace FastusStream.Formats.Tests;

public class WriterTests
{
    private static readonly Result Kidnapping = new(
        new Article("wire-1", "💥 Gunmen kidnapped two aid workers on Friday.") { Title = "Café", Published = new(2026, 3, 10, 9, 0, 0, TimeSpan.FromHours(1)), Language = "en" },
        [new PackVersion("violence", "abc")],
        [
            new Template("t1", "violence", "kidnapping", 0.93,
            [
                new Slot("victim", [new Fill("two aid workers", [new("count", 2.0), new("latitude", 11.85)], [new("violence/abduct", Zone.Text, new Extent(19, 34))])]),
                new Slot("stage", [new Fill(null, [new("value", "accomplished")], [new("violence/default", Zone.Text, null)])]),
            ]),
        ]);

    [Fact]
    public void A_result_has_the_documented_form() => Assert.Equal(
        """
        {"schemaVersion":1,"articleId":"wire-1","title":"Café","published":"2026-03-10T09:00:00+01:00","packs":{"violence":"abc"},
        "templates":[{"id":"t1","pack":"violence","type":"kidnapping","confidence":0.93,"slots":{
        "victim":[{"text":"two aid workers","count":2,"latitude":11.85,"evidence":[{"zone":"text","start":19,"end":34,"rule":"violence/abduct"}]}],
        "stage":[{"value":"accomplished","evidence":[{"rule":"violence/default"}]}]}}]}
        """.ReplaceLineEndings(""),
        Encoding.UTF8.GetString(JsonOutput.ToBytes(Kidnapping, ResultJson.Write)));

    [Fact]
    public void A_result_survives_being_written_and_read()
    {
        var written = JsonOutput.ToBytes(Kidnapping with { Skipped = "language" }, ResultJson.Write);

        Assert.Equal(written, JsonOutput.ToBytes(ResultReader.Parse(written, Kidnapping.Article), ResultJson.Write));
    }

    [Fact]
    public void An_annotation_has_the_documented_form() => Assert.Equal(
        """{"articleId":"a","sentences":[{"start":0,"end":9}],"names":[{"start":0,"end":4,"type":"person","name":"Ana Ruiz"}],"groups":[],"clauses":[{"verb":{"start":5,"end":8},"object":{"start":0,"end":4}}]}""",
        Encoding.UTF8.GetString(JsonOutput.ToBytes(new Annotation("a", [new(0, 9)], [new(new(0, 4), "person", [new("name", "Ana Ruiz")])], [], [new(new(5, 8), null, new(0, 4))]), AnnotationJson.Write)));

    [Fact]
    public void The_table_shows_the_words_and_what_they_mean()
    {
        var table = Table(AnsiSupport.No, Kidnapping, Kidnapping with { Templates = [] });

        Assert.Contains("Gunmen kidnapped two aid workers on Friday.", table);
        Assert.Matches(@"kidnapping 93% +│ victim +│ two aid workers +│ count 2, latitude 11.85", table);
        Assert.Matches(@"│ stage +│ +│ accomplished", table);
        Assert.Contains("no event", table);
        Assert.EndsWith("1 event in 2 articles", table.TrimEnd());
    }

    [Fact]
    public void The_table_marks_evidence_by_code_points() => Assert.Matches("kidnapped \u001b\\[[0-9;]+mtwo aid workers\u001b\\[0m on", Table(AnsiSupport.Yes, Kidnapping));

    [Fact]
    public void An_article_stays_text_in_the_table()
    {
        const string Hostile = "[red]a[/] :bomb: \u001b[2J\u009b\u0007\u202E";
        var fill = new Fill(Hostile, [new("name", $"{Hostile}!")], [new("rule", Zone.Text, new Extent(0, 5))]);
        var result = new Result(new Article(Hostile, Hostile) { Title = Hostile }, [], [new Template("t", "p", "type", 1, [new Slot("slot", [fill])])]);

        var table = Table(AnsiSupport.No, result);

        Assert.Equal(5, table.Split("[red]a[/] :bomb:").Length - 1);
        Assert.DoesNotMatch("[\u001b\u009b\u0007\u202E]", table);
    }

    private static string Table(AnsiSupport ansi, params Result[] results)
    {
        var text = new StringWriter();
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = ansi,
            ColorSystem = ColorSystemSupport.Standard,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = 100;
        console.Profile.Capabilities.Unicode = true;
        var writer = new TableWriter(console);
        Array.ForEach(results, writer.Write);
        writer.Finish();
        return text.ToString();
    }
}
