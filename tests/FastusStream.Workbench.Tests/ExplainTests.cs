using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Tests;

public class ExplainTests
{
    public static TheoryData<string> BuiltInPacks => [.. PackFiles.BuiltInNames.Except(["bond-template"])];

    [Fact]
    public void Each_stage_says_what_it_did_and_by_which_rule()
    {
        var explanation = Explain(TestPacks.Tiny, "The cat bit the dog. Rain fell. The cat hissed. The cat bit the dog, never.");

        Assert.Contains("triggered by | bit … dog | p/bite", explanation.Lines("triggers"));
        Assert.StartsWith("not parsed", explanation.Lines("triggers")[3]);
        Assert.Equal(["sentence 1", "bit | Bite Clause", "subject | The cat", "object | the dog"], explanation.Lines("clauses")[..4]);
        Assert.Equal(["sentence 1", "groups", "The cat | p/animal", "the dog | p/animal", "clauses", "bit | p/clause"], explanation.Lines("rules")[..6]);
        Assert.Equal(["sentence 1", "bit | p/bite", "victim | the dog"], explanation.Lines("patterns")[..3]);
        Assert.Contains("apart from | the bite at \"bit\" (sentence 1): neither type is a kind of the other", explanation.Lines("merging"));
        Assert.Equal("merged into | the bite at \"bit\" (sentence 1): both have the victim \"the dog\"", explanation.Lines("merging")[^1]);
    }

    [Fact]
    public void A_refused_merge_and_a_discarded_event_name_their_rules()
    {
        var explanation = Explain($"{TestPacks.Tiny}words Dog: pug", "The cat bit the dog. The cat bit the pug, never.");

        Assert.Contains("apart from | the bite at \"bit\" (sentence 1): the victim is \"the dog\" there and \"the pug\" here | p/other-victim", explanation.Lines("merging"));
        Assert.Equal(["bite | bit | sentence 2", "=> discard | p/lies"], explanation.Lines("filters"));
        Assert.Single(explanation.Result.Templates);
    }

    [Fact]
    public void A_proof_shows_its_costs_its_axioms_and_what_it_assumes()
    {
        const string Axioms = "schema fight\n  explains angry(event, who)\n  cost 0.5\n  => scratch\naxiom biting\n  clause Bite\n  has object prey:Cat\n  triggers\n  because angry(event, prey) 0.8\n  because near(prey) 0.1";
        var lines = Explain(TestPacks.Tiny + Axioms, "The dog bit the cat.").Lines("abduction");

        Assert.StartsWith("cost | 1 > 0.5 in ", lines[0]);
        Assert.Equal(["sentence 1", "bit | p/biting", "angry(event1, \"the cat\") | for 0.4 | p/fight", "near(\"the cat\") | assumed for 0.1"], lines[1..]);
    }

    [Fact]
    public void An_event_under_the_least_confidence_is_told_so() => Assert.Contains(
        "not published | its confidence of 0.50 is under --min-confidence",
        Explainer.Explain(TestPacks.Compile(TestPacks.Tiny, new() { ["min-confidence"] = "0.6" }), new Article("a", "The cat bit the dog.")).Lines("filters"));

    [Theory]
    [InlineData("", "bite", "The cat bit the cat. The cat hissed.", "line 24, 'has object victim:Dog'", "the cat | does not pass Dog. It is Cat")]
    [InlineData("", "scratch", "The cat bit the dog.", "line 27, 'match victim:Cat hissed'", "next | bit | does not pass hissed")]
    [InlineData("", "scratch", "Rain fell.", "not begun", "first test, Cat")]
    [InlineData("", "clause", "Rain bit the dog.", "line 15, 'after who:Animal'", "before it stands | Rain")]
    [InlineData("", "animal", "The cat bit the dog. The dog", "sentence 2: stopped at | The dog", "no pattern's triggers select this sentence")]
    [InlineData("", "lies", "The cat bit the dog.", "stopped at | bit", "line 33, 'sentence never'")]
    [InlineData("", "other-victim", "The cat bit the dog. The cat bit the dog.", "line 30, 'differ victim'", "against the bite")]
    [InlineData("cascade groups\nrule short\n  match the\n  => keep", "short", "The cat bit the dog.", "stopped at | The", "p/animal wins here")]
    [InlineData("cascade groups\nrule inner\n  match Cat\n  => keep", "inner", "The cat bit the dog.", "stopped at | cat", "p/animal began earlier and took \"The cat\"")]
    [InlineData("omit \"p/bite\"", "bite", "The cat bit the dog.", "not tried", "not in force")]
    public void Why_not_names_the_test_that_stopped_a_rule(string more, string rule, string text, string first, string second)
    {
        var notes = string.Join('\n', Explain(TestPacks.Tiny + more, text, rule).Lines(Explanation.WhyNot));

        Assert.Contains(first, notes);
        Assert.Contains(second, notes);
    }

    [Theory]
    [MemberData(nameof(BuiltInPacks))]
    public void Why_not_agrees_with_the_engine_on_every_example_and_explaining_changes_no_result(string pack)
    {
        var extractor = Extractor.Load([pack]);
        var rules = RuleSource.In(extractor.Sources.All).ToDictionary(rule => rule.Name);

        Assert.All(extractor.Examples.Where(example => example.ShouldFire && rules[example.Rule].Kind != "spelling"), example =>
        {
            var article = example.Article;
            var explanation = Explainer.Explain(extractor, article, rules[example.Rule]);

            // Examples run without weights. With them, a model may drop the report before it comes to a filter.
            var isDropped = explanation.Sections.SelectMany(section => section.Notes).SelectMany(note => note.Details)
                .Any(note => note.Label == "relevance" && note.Remark.StartsWith("no incident", StringComparison.Ordinal));
            var isParsed = explanation.Lines("triggers").All(line => !line.StartsWith("not parsed", StringComparison.Ordinal));
            if (rules[example.Rule].Kind is "rule" or "pattern" || (isParsed && !isDropped))
                Assert.Contains(explanation.Lines(Explanation.WhyNot), line => line.Contains(": fired on") || line.Contains("it would fire"));
            Assert.Equivalent(extractor.Extract(article).Templates, explanation.Result.Templates, strict: true);
        });
    }

    [Theory]
    [InlineData("They opened the mill.", "would fire")]
    [InlineData("They opened.", "in no preferred parse")]
    public void Why_not_says_whether_a_rule_of_the_chart_is_in_the_parse(string text, string expected)
    {
        var extractor = Extractor.Load(["english"], new Dictionary<string, string> { ["chart-parser"] = "on" });
        var explanation = Explainer.Explain(extractor, new Article("a", text), RuleSource.Find(extractor.Sources, "vp-object"));
        Assert.Contains(explanation.Lines(Explanation.WhyNot), line => line.Contains(expected));
    }

    private static Explanation Explain(string rules, string text, string? whyNot = null)
    {
        var extractor = TestPacks.Compile(rules);
        return Explainer.Explain(extractor, new Article("a", text), whyNot is null ? null : RuleSource.Find(extractor.Sources, whyNot));
    }
}
