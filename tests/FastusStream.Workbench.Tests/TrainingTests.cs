using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Training;

namespace FastusStream.Workbench.Tests;

public sealed class TrainingTests : IDisposable
{
    private readonly DirectoryInfo _pack = Directory.CreateTempSubdirectory("fastus-training-");

    public void Dispose() => _pack.Delete(recursive: true);

    [Fact]
    public void A_key_is_read_into_slots_with_each_description_beside_its_name()
    {
        var keys = new Dictionary<string, List<KeyTemplate>>();
        Muc4KeyReader.Read(
            """
            ; a comment
            0.  MESSAGE: ID                     m-1 (SITE)
            1.  MESSAGE: TEMPLATE               1 (OPTIONAL)
            2.  INCIDENT: DATE                  (- 03 MAY 90) / (01 MAY 90)
            3.  INCIDENT: LOCATION              PERU: JUNIN (DEPARTMENT): QUIRBA (TOWN / CITY)
            4.  INCIDENT: TYPE                  ATTACK / BOMBING
            18. HUM TGT: NAME                   "ANA RUIZ"
            19. HUM TGT: DESCRIPTION            "NURSE / MIDWIFE": "ANA RUIZ"
                                                ? "FARMERS" / "MEN"
            23. HUM TGT: EFFECT OF INCIDENT     DEATH: "FARMERS" / "MEN"
            0.  MESSAGE: ID                     m-2
            1.  MESSAGE: TEMPLATE               *
            """.Split('\n'),
            keys);

        Assert.Empty(keys["m-2"]);
        var template = Muc4KeyReader.InPackSlots(Assert.Single(keys["m-1"]));
        Assert.True(template.IsOptional);
        Assert.Equal(["attack", "bombing"], template.Types);
        Assert.Equal(["../1990-05-03", "1990-05-01"], template["date"][0].Forms);
        Assert.Equal(["JUNIN", "QUIRBA"], template["location"].SelectMany(place => place.Forms));
        Assert.Equal([["ANA RUIZ"], ["FARMERS", "MEN"]], template["victim"].Select(fill => fill.Forms));
        Assert.Equal(["NURSE / MIDWIFE"], template["victim"][0].Descriptions);
    }

    [Fact]
    public void A_regression_finds_the_rate_of_each_sign_and_ignores_a_rare_one()
    {
        var lessons = Enumerable.Range(0, 2000).Select(i => new Lesson(i, With(i < 1000 ? "often" : "seldom", i < 3 ? "rare" : "plain"), i % 10 < (i < 1000 ? 8 : 1) ? 1 : 0));
        var weights = new Blend([.. lessons], trees: 0).Fit(penalty: 0.1, _ => true);
        Assert.Equal(0.8, weights.Probability(With("often", "plain")), 0.02);
        Assert.Equal(0.1, weights.Probability(With("seldom", "plain")), 0.02);
        Assert.DoesNotContain("rare", weights.BySign.Keys);
    }

    [Fact]
    public void Trees_learn_signs_that_count_only_together_and_their_file_gives_the_same_answers()
    {
        // A tree looks at a sample of the signs, so each fact has many.
        string[] night = [.. Enumerable.Range(0, 40).Select(i => $"night {i}")], armed = [.. Enumerable.Range(0, 40).Select(i => $"armed {i}")];
        string[][] cases = [[.. night, .. armed], night, armed, [], []];
        List<Lesson> lessons = [.. Enumerable.Range(0, 500).Select(i => new Lesson(i, With(cases[i % 5]), i % 5 is 1 or 2 ? 1 : 0))];
        var path = Path.Combine(_pack.FullName, "weights.tsv");
        var trained = new Blend(lessons, trees: 30).Fit(penalty: 1, _ => true);
        WeightsFile.Write(path, trained);
        var read = new WeightsReader(path, File.ReadAllText(path)).Read();

        Assert.Equal([false, true, true, false, false], cases.Select(signs => trained.Probability(With(signs)) > 0.5));
        Assert.All(cases, signs => Assert.Equal(trained.Probability(With(signs)), read.Probability(With(signs)), 1e-6));
    }

    [Theory]
    [InlineData("format 2\n0.5\tbias", "1:1: These weights are in format 2")]
    [InlineData("format 1\nmuch\tbias", "2:1: Expected a weight")]
    [InlineData("if night\n\t0.5", "3:1: Expected a weight")]
    [InlineData("if night > dark\n\t0.5\n\t0", "1:1: Expected a weight")]
    public void A_wrong_weights_file_is_refused_at_its_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<PackException>(new WeightsReader("weights.tsv", text).Read).Message);

    [Fact]
    public void Training_teaches_a_pack_what_its_key_wants_and_gives_the_same_files_twice()
    {
        File.WriteAllText(Path.Combine(_pack.FullName, "pack.rules"), """
            format 1
            import violence
            trigger context: Word
            model doers
              decide fill perpetrator
              propose Mention Human
            model wanted
              decide keep
            """);
        var key = new KeyTemplate(["bombing"], false, new() { ["target"] = [new(["bridge"])], ["perpetrator"] = [new(["smugglers"])] });
        var data = Enumerable.Range(0, 60).Select(i => i % 2 == 0
            ? (new Article($"{i}", "A bomb destroyed a bridge. Farmers watched as the smugglers fled."), new List<KeyTemplate> { key })
            : (new Article($"{i}", "In a drill, a bomb destroyed a tower."), [])).ToList();

        var first = Train();
        var trained = Extractor.Load([_pack.FullName]);
        Assert.Equal("the pirates", Assert.Single(Assert.Single(trained.Extract(new Article("a", "A bomb destroyed a bridge. Nurses watched as the pirates fled.")).Templates)["perpetrator"]).Text);
        Assert.Empty(trained.Extract(data[1].Item1).Templates);
        Assert.Equal(first, Train());

        List<string> Train()
        {
            var extractor = Extractor.Load([_pack.FullName]);
            return [.. new Trainer(extractor, extractor.Domains.Single(), [.. data.Select(each => each.Item1)], new Key(data.ToDictionary(each => each.Item1.Id, each => each.Item2), IsMuc4: false), folds: 3).Train().Select(found =>
            {
                var path = Path.Combine(_pack.FullName, found.Model.File);
                WeightsFile.Write(path, found.Weights);
                return File.ReadAllText(path);
            })];
        }
    }

    private static Signs With(params string[] names)
    {
        var signs = new Signs();
        signs.AddAll("", names);
        return signs;
    }
}
