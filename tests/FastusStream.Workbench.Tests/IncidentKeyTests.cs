using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Engine.Rows.Ranking;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;
using FastusStream.Workbench.Training.Rows;

namespace FastusStream.Workbench.Tests;

public sealed class IncidentKeyTests : IDisposable
{
    private static readonly Lazy<Extractor> Violence = new(() => Extractor.Load(["violence"]));

    private static readonly Article Shooting = new("a", "Gunmen shot two farmers dead in Jos on Monday.")
    {
        Published = new DateTimeOffset(2026, 3, 10, 9, 0, 0, TimeSpan.Zero),
    };

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("""{"key":"k","kind":["shooting"],"date":["2026-03-09"],"place":["Jos"],"country":"NG","killed":[2]}""", 100, 100)]
    [InlineData("""{"key":"k","place":["Jos"],"killed":[3]}""", 0, 100)]
    [InlineData("""{"key":"k","place":["Jos"],"killed":[2]},{"key":"other","place":["Kano"]}""", 66.7, 66.7)]
    [InlineData("""{"key":"k","place":["Jos"],"killed":[2]},{"key":"other","place":["Kano"],"optional":true}""", 100, 100)]
    public void A_row_counts_only_if_all_of_it_is_right(string incidents, double rows, double found)
    {
        var score = IncidentScorer.Run(Read($$"""{"id":"a","incidents":[{{incidents}}]}"""), [Violence.Value.Extract(Shooting)]);

        Assert.Equal((rows, found), (score.Measures["rows"].F, score.Measures["incidents"].F));
    }

    [Theory]
    [InlineData("""{"id":"a","totals":{"killed":2,"injured":0}}""", "totals", 100)]
    [InlineData("""{"id":"a","totals":{"killed":3,"injured":0}}""", "totals", 0)]
    [InlineData("""{"id":"a","kinds":["shooting"]}""", "kinds", 100)]
    [InlineData("""{"id":"a","kinds":["none"]}""", "kinds", 0)]
    public void Totals_and_kinds_are_scored(string line, string measure, double f) =>
        Assert.Equal(f, IncidentScorer.Run(Read(line), [Violence.Value.Extract(Shooting)]).Measures[measure].F);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Passages_may_stand_in_a_line_of_their_own(bool comeFirst)
    {
        const string Fields = """{"id":"a","incidents":[{"key":"k","killed":[2]}]}""";
        const string Passages = """{"id":"a","incidents":[{"key":"k","told":["title",[0,9]]}],"past":[]}""";

        var key = Read(comeFirst ? $"{Passages}\n{Fields}" : $"{Fields}\n{Passages}")["a"];

        var incident = Assert.Single(key.Incidents);
        Assert.Equal((true, 2, 2.0), (key.HasPassages, incident.Told.Count, incident.Tolls["killed"][0]));
    }

    [Theory]
    [InlineData("""{"incidents":[]}""", "no \"id\"")]
    [InlineData("""{"id":"a","incidents":[{"killed":[1]}]}""", "no \"key\"")]
    [InlineData("""{"id":"a","incidents":[{"key":"k","killed":["two"]}]}""", "\"killed\"")]
    [InlineData("""{"id":"a","incidents":[{"key":"k","told":[3]}]}""", "two offsets")]
    [InlineData("""{"id":"a","version":2,"incidents":[]}""", "version 2")]
    public void A_wrong_line_is_named(string line, string cause)
    {
        var message = Assert.Throws<KeyException>(() => Read(line)).Message;

        Assert.StartsWith($"{_file}:1: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Training_learns_the_same_weights_each_time_and_they_do_well_on_unseen_articles()
    {
        var folder = Path.Combine(Repository.Root, "tests", "keys", "incidents");
        var keys = IncidentKeyReader.Read([Path.Combine(folder, "invented.gold.jsonl")]);
        var articles = File.ReadLines(Path.Combine(folder, "invented.articles.jsonl")).Take(150)
            .Select(line => System.Text.Json.JsonElement.Parse(line))
            .Select(json => new Article($"{json.GetProperty("id")}", $"{json.GetProperty("text")}")
            {
                Published = json.GetProperty("published").GetDateTimeOffset(),
            })
            .ToList();

        var (first, second) = (Train(), Train());

        Assert.Equal(first.Weights, second.Weights);
        Assert.InRange(first.Kind, 70, 100);

        (IReadOnlyDictionary<string, double> Weights, double Kind) Train()
        {
            var trainer = new RowTrainer(Violence.Value, articles, keys, folds: 3);
            var weights = trainer.Train(trainer.Models.Where(model => model.Decision == RowDecision.Kind)).Single().Weights.ByName;
            return (weights, IncidentScorer.Run(keys, trainer.HeldOutResults()).Slots["kind"].F);
        }
    }

    [Fact]
    public void Explain_gives_each_models_answer()
    {
        var notes = Explainer.Explain(Violence.Value, Shooting).Sections.SelectMany(section => section.Notes)
            .SelectMany(note => note.Details);

        Assert.Contains(notes, note =>
            note is { Label: "killed", Rule: "news/tolls" } && note.Remark.StartsWith("2 people", StringComparison.Ordinal));
        Assert.Contains(notes, note =>
            note is { Label: "row", Rule: "violence/row" } && note.Remark.StartsWith("current", StringComparison.Ordinal));
    }

    private Dictionary<string, IncidentKey> Read(string lines)
    {
        File.WriteAllText(_file, lines);
        return IncidentKeyReader.Read([_file]);
    }
}
