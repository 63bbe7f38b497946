using FastusStream.Engine;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Scoring;

namespace FastusStream.Workbench.Tests;

public sealed class ScoringTests : IDisposable
{
    private static readonly Extractor Violence = Extractor.Load(["violence"]);
    private static readonly Article Report = new("a", "Gunmen kidnapped two aid workers.");

    private readonly string _file = Path.GetTempFileName();

    public void Dispose() => File.Delete(_file);

    [Theory]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": ["aid workers"], "perpetrator": ["the gunmen"]}}]""", 3, 3, 3)]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": [["nurses", [17, 32]]]}}]""", 2, 2, 2)]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": ["workers"]}}]""", 1.5, 2, 2)]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": [{"text": "aid workers", "count": 3, "class": ["police", "civilian"]}]}}]""", 3, 4, 4)]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": [{"text": "workers", "count": 2}]}}]""", 2, 3, 3)]
    [InlineData("""[{"type": "kidnapping", "slots": {"victim": ["aid workers", {"text": "driver", "optional": true}, "guard"]}}]""", 2, 3, 2)]
    [InlineData("""[{"type": "bombing", "slots": {"victim": ["aid workers"]}}]""", 0, 2, 2)]
    [InlineData("""[{"type": "kidnapping", "optional": true, "slots": {"victim": ["a judge"]}}]""", 0, 0, 2)]
    [InlineData("[]", 0, 0, 1)]
    public void All_templates_gives_the_credit_that_the_guidelines_do(string templates, double credit, int possible, int actual) =>
        Assert.Equal(new Tally(credit, possible, actual), Run($$"""{"id": "a", "templates": {{templates}}}""").Measures[Score.AllTemplates]);

    [Fact]
    public void A_key_without_templates_is_compared_with_all_of_them_together() =>
        Assert.Equal(new Tally(1, 2, 1), Run("""{"id": "a", "slots": {"victim": [["aid workers"], ["guard"]]}}""").Measures[Score.RoleFillers]);

    [Fact]
    public void An_error_names_its_rule_and_survives_saving()
    {
        var score = Run("""{"id": "a", "templates": [{"type": "kidnapping", "slots": {"victim": ["aid workers"], "perpetrator": []}}]}""");
        Assert.Equal(("perpetrator", "spurious", "violence/doer"), Assert.Single(score.Mistakes) is var mistake ? (mistake.Slot, mistake.Kind, mistake.Rule) : default);
        Assert.Equal(0, score.Rules["violence/doer"].Precision);
        File.WriteAllText(_file, score.ToJson());
        Assert.Equal(score.ToJson(), Score.Load(_file).ToJson());
    }

    [Theory]
    [InlineData("""{"measures": [1, 2], "version": 2}""", "has the version 2")]
    [InlineData("""{"measures": [1, 2], "version": 1}""", "no score that --save wrote")]
    [InlineData("""{"articles": 3}""", "no score that --save wrote")]
    public void A_saved_score_is_refused_for_its_version_before_its_shape(string saved, string reason)
    {
        File.WriteAllText(_file, saved);
        Assert.Contains(reason, Assert.Throws<KeyException>(() => Score.Load(_file)).Message);
    }

    [Theory]
    [InlineData("{\"id\": \"a\", \"templates\": []}\n{\"id\": ", ":2: ")]
    [InlineData("""{"templates": []}""", "no \"id\"")]
    [InlineData("""{"id": "a", "version": 2, "templates": []}""", "version 2")]
    [InlineData("""{"id": "a", "templates": [{"slots": {}}]}""", "no \"type\"")]
    [InlineData("""{"id": "a", "slots": {"victim": [[[30, 99]]]}}""", "33 characters")]
    [InlineData("""{"id": "a", "slots": {"victims": ["x"]}}""", "'victim'")]
    [InlineData("Just some words.", "no answer key")]
    public void A_wrong_key_is_refused_with_the_cause(string key, string cause) => Assert.Contains(cause, Assert.Throws<KeyException>(() => Run(key)).Message);

    private Score Run(string text)
    {
        File.WriteAllText(_file, text);
        return Scorer.Run(Violence, KeyFiles.ReadAsWritten([_file], [Report]), [Violence.Extract(Report)], withCurve: false);
    }
}
