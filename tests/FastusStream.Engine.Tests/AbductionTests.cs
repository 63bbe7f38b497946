using FastusStream.Engine.Abduction;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public sealed class AbductionTests : IDisposable
{
    /// <summary>A pack in which each "wet" is a phrase to be explained.</summary>
    private const string Lawn = TemporaryPacks.Bare + "tags Wet\ntype rain\ncascades c\ncascade c\nrule r\n  match wet\n  => group Wet\n"
        + "schema shower\n  explains rains(event)\n  cost 0.9\n  => rain\n";

    private const string WetGrass = "axiom wet-grass\n  phrase Wet\n  triggers\n";

    private static readonly Dictionary<string, string> On = new() { ["abduction"] = "on", ["learned-weights"] = "off" };

    private readonly TemporaryPacks _packs = new();

    private static Extractor Inferring => field ??=
        Extractor.Load(["violence"], new Dictionary<string, string>(BuiltInPacks.RowsOff) { ["abduction"] = "on" });

    private static string CargoTrain => File.ReadAllText(Path.Combine(Repository.Shared, "corpora/muc4/dev/texts/dev-muc3-0001-0100")).Split("DEV-MUC3-0100")[1].Split('\n', 2)[1].Trim();

    public void Dispose() => _packs.Dispose();

    [Fact]
    public void The_examples_beside_the_axioms_and_patterns_hold_with_abduction()
    {
        Assert.Contains(Inferring.Examples, example => example.Rule == "violence/touching-sets-off");
        Assert.Empty(Inferring.CheckExamples());
    }

    [Fact]
    public void It_is_off_unless_asked_for() => Assert.Null(Assert.Single(BuiltInPacks.Violence.Domains).Theory);

    [CorpusFact]
    public void The_cargo_train_is_bombed_by_inference()
    {
        var text = CargoTrain;
        var withoutPattern = _packs.Write("mine", "format 1\nimport muc4\nomit \"violence/mine-struck\" \"violence/bomb-driven-over\"");
        Assert.Empty(Extractor.Load([withoutPattern], new Dictionary<string, string>(On) { ["abduction"] = "off" }).Templates(text));

        var template = Assert.Single(Extractor.Load([withoutPattern], On).Templates(text));
        var (train, inspector) = (Assert.Single(template["target"]), Assert.Single(template["victim"]));
        var place = Assert.Single(template["location"]);
        Assert.Equal(("bombing", "1989-03-30"), (template.Type, template["date"][0]["value"]));
        Assert.Equal(("PE", "CARAHUAICHI-JAURIN", "area"), (place["country"], place["name"], place["class"]));
        Assert.Equal(("CARGO TRAIN", "some damage"), (train["description"], train["effect"]));
        Assert.Equal(("EULOGIO FLORES", "INSPECTOR", "death"), (inspector["name"], inspector["description"], inspector["effect"]));
        Assert.Superset(Named("derailing-is-damage", "blasts-do-damage", "touching-sets-off", "bombing-schema"), Rules(train));
        Assert.Superset(Named("killed-by-blast", "bombing-schema"), Rules(inspector));
    }

    [CorpusFact]
    public void The_weights_place_the_cargo_train_in_its_area_and_not_where_it_set_out()
    {
        var template = Assert.Single(BuiltInPacks.Get("muc4").Templates(CargoTrain));
        Assert.Equal(
            ("bombing", "CARAHUAICHI-JAURIN", "EULOGIO FLORES", "A CARGO TRAIN"),
            (template.Type, Assert.Single(template["location"])["name"], Assert.Single(template["victim"])["name"], Assert.Single(template["target"]).Text));
    }

    [Theory]
    [InlineData("A bus overturned on Monday after running over a landmine.", "target", "A bus", "damaged")]
    [InlineData("A ferry sank after it touched a mine.", "target", "A ferry", "damaged")]
    [InlineData("A truck overturned on Monday. It had driven over a gelignite charge.", "target", "A truck", "damaged")]
    [InlineData("A jeep rolled over a package. The blast was heard in Cali.", "target", "A jeep", null)]
    [InlineData("A farmer trod on a mine. He lost a leg.", "victim", "A farmer", "injury")]
    [InlineData("A van exploded after being packed with dynamite. Two guards were rushed to a hospital.", "victim", "Two guards", "injury")]
    public void A_bombing_that_no_pattern_finds_is_inferred(string text, string slot, string words, string? effect)
    {
        Assert.DoesNotContain(BuiltInPacks.ViolenceByRules.Templates(text), template =>
            template.Type == "bombing" && template[slot].Count > 0);
        var bombing = Assert.Single(Inferring.Templates(text));
        var fill = Assert.Single(bombing[slot]);
        Assert.Equal(("bombing", words, effect), (bombing.Type, fill.Text, fill["effect"]));
        Assert.Contains("violence/bombing-schema", Rules(fill));
    }

    [Theory]
    [InlineData("A train was derailed after hitting a cow. The driver was rushed to a hospital.")]
    [InlineData("A bus ran over a package. The driver was taken to a hospital.")]
    [InlineData("A tanker overturned. Its driver died in the explosion.")]
    [InlineData("A bus overturned, but it did not run over a mine.")]
    public void An_accident_is_no_bombing(string text) => Assert.Empty(Inferring.Templates(text));

    [Fact]
    public void Unifying_resolves_a_definite_description()
    {
        var template = Assert.Single(Inferring.Templates("A bus ran over a dynamite charge. Police said that guerrillas had buried the device."));
        Assert.Equal(("a dynamite charge", "guerrillas"), (Assert.Single(template["instrument"]).Text, Assert.Single(template["perpetrator"]).Text));
        Assert.Contains("violence/the-bomb", Rules(template["instrument"][0]));
    }

    [Fact]
    public void A_compound_noun_finds_its_event()
    {
        var templates = Inferring.Templates("A bus ran over a mine on Monday. A train ran over a mine on Friday. Two bus passengers were injured.");
        Assert.Equal([("A bus", 1), ("A train", 0)], templates.Select(template => (template["target"][0].Text, template["victim"].Count)));
    }

    [Fact]
    public void Two_phrases_pay_for_what_neither_can_alone()
    {
        var extractor = _packs.Load($"{Lawn}{WetGrass}  because rains(event) 1.5");
        Assert.Empty(extractor.Templates("wet"));
        Assert.Equal("rain", Assert.Single(extractor.Templates("wet wet")).Type);
        Assert.Equal([2, 1.35], Interpret(extractor, "wet wet").Costs.Select(cost => Math.Round(cost, 6)));
    }

    [Fact]
    public void Every_budget_gives_a_proof_no_worse_than_the_one_before()
    {
        const string Text = "A train was derailed after hitting a mine. A nurse died in the explosion. The incident took place at night.";
        var whole = Interpret(Inferring, Text);
        var cut = Enumerable.Range(0, whole.Steps + 1).Select(budget => Interpret(Inferring, Text, budget)).ToList();
        Assert.Equal((whole.Costs[0], 0, true), (cut[0].Proof.Cost, cut[0].Proof.Explanations.Count, cut[0].IsCutShort));
        Assert.Equal((whole.Proof.Cost, false), (cut[^1].Proof.Cost, cut[^1].IsCutShort));
        Assert.Equal(cut.Select(each => each.Proof.Cost).OrderDescending(), cut.Select(each => each.Proof.Cost));
        Assert.All(cut, (each, budget) => Assert.InRange(each.Steps, 0, budget));
        Assert.True(whole.Proof.Cost < whole.Costs[0]);
    }

    [Fact]
    public void A_literal_does_not_prove_itself()
    {
        var extractor = _packs.Load($"{Lawn}{WetGrass}  because damp(event) 3\naxiom circle\n  explains damp(event)\n  because damp(event) 0.5\naxiom dew\n  explains damp(event)\n  because rains(event) 1");
        var interpretation = Interpret(extractor, "wet");
        Assert.Equal((Observation.Cost, false), (interpretation.Proof.Cost, interpretation.IsCutShort));
    }

    [Fact]
    public void Circular_axioms_end_within_the_budget_with_an_answer()
    {
        var circles = Enumerable.Range(0, 30).Select(i => $"axiom circle-{i}\n  explains rains(event)\n  because rains(event) 0.5\n  because rains(other) 0.49\n");
        var extractor = _packs.Load($"{Lawn}{WetGrass}  because rains(event) 0.9\n{string.Concat(circles)}");
        var interpretation = Interpret(extractor, string.Join(' ', Enumerable.Repeat("wet", 2000)));
        Assert.True(interpretation.IsCutShort);
        Assert.InRange(interpretation.Steps, Limits.AttemptSteps, Limits.ProofSteps);
        Assert.True(interpretation.Proof.Cost < interpretation.Costs[0]);
    }

    [Theory]
    [InlineData(WetGrass + "  because rains(event, lawn) 1", "'rains' has 2 arguments here and 1 at")]
    [InlineData(WetGrass + "  because rain(event) 1", "Unknown predicate 'rains'")]
    [InlineData(WetGrass + "  because rains(event)", "the premise's weight")]
    [InlineData(WetGrass + "  because rains(event) 1\n  => rain", "Only a schema starts an incident")]
    [InlineData(WetGrass + "  because rains(this) 1\n  => add", "the variable 'event'")]
    [InlineData(WetGrass + "  explains rains(event)", "has no words to test")]
    [InlineData("axiom a\n  because rains(event) 1", "has no 'explains', 'clause' or 'phrase' line")]
    public void A_wrong_axiom_is_named(string axiom, string expected) => Assert.Contains(expected, Assert.Throws<PackException>(() => _packs.Load(Lawn + axiom)).Message);

    private static Interpretation Interpret(Extractor extractor, string text, int budget = Limits.ProofSteps) =>
        extractor.Domains.Single().Theory!.Interpret(extractor.Pattern(extractor.Phrase(extractor.Trigger(extractor.Preprocess(new Article("test", text))))), budget);

    private static HashSet<string> Named(params string[] rules) => [.. rules.Select(rule => $"violence/{rule}")];

    private static HashSet<string> Rules(Fill fill) => [.. fill.Evidence.Select(evidence => evidence.Rule)];
}
