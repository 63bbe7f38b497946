using System.Text.Json;

namespace FastusStream.Cli.Tests;

public sealed class ScoreCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Results_are_a_key_and_a_higher_confidence_trades_recall_away()
    {
        var results = (await ChildProcess.RunAsync(["extract", Scratch.SampleNews])).Output;
        var confidences = results.SelectMany(line => JsonElement.Parse(line).GetProperty("templates").EnumerateArray()).Select(template => template.GetProperty("confidence")).ToList();
        var highest = confidences.MaxBy(confidence => confidence.GetDouble()).GetRawText();
        var saved = Path.Combine(_scratch.Folder, "score.json");
        string[] score = ["score", "--key", _scratch.Write("key.jsonl", string.Join('\n', results)), Scratch.SampleNews];

        var whole = await ChildProcess.RunAsync([.. score, "--save", saved]);
        var strict = await ChildProcess.RunAsync([.. score, "--since", saved, "--show", "errors", "--min-confidence", highest]);

        Assert.Matches(@"^all-templates .* 100\.0 +100\.0 +100\.0$", whole.Output[^2]);
        Assert.Matches(@"^all-templates .* \d?\d\.\d +100\.0 +\d?\d\.\d  -\d", strict.Output[^3]);

        // Two templates of one type in one article make one line of errors.
        var lost = confidences.Count(confidence => confidence.GetRawText() != highest);
        Assert.InRange(strict.Output.Count(line => line.Contains("  type  missing  ")), 1, lost);
    }

    [CorpusFact]
    public async Task The_figures_are_those_of_the_independent_scorer()
    {
        var (texts, keys) = (First("texts"), First("keys"));
        var saved = Path.Combine(_scratch.Folder, "score.json");
        await ChildProcess.RunAsync(["score", "--pack", "muc4", "--key", keys, texts, "--save", saved]);
        var response = _scratch.Write("response", string.Join('\n', (await ChildProcess.RunAsync(["extract", "--pack", "muc4", "--output", "muc4", texts])).Output));
        var theirs = JsonElement.Parse((await ChildProcess.RunAsync("python3", [Path.Combine(Repository.Shared, "tools", "score-muc4"), response, keys, "--slots", "--json"])).Output[0]);

        var ours = JsonElement.Parse(File.ReadAllText(saved));
        var rows = ours.GetProperty("slots").EnumerateObject().Concat(ours.GetProperty("measures").EnumerateObject()).ToList();
        Assert.Equal(25, rows.Count);
        foreach (var (row, figure) in rows.SelectMany(row => "f possible actual".Split(' ').Select(figure => (row, figure))))
            Assert.Equal(theirs.GetProperty(row.Name).GetProperty(figure).GetDouble(), row.Value.GetProperty(figure).GetDouble(), 0.101);

        static string First(string folder) => Directory.GetFiles(Path.Combine(Repository.Shared, "corpora", "muc4", "dev", folder)).Order().First();
    }
}
