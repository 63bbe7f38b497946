using System.Text.RegularExpressions;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>The worked examples of the FASTUS and TACITUS papers, whose texts are read in place.</summary>
public class PaperTests
{
    private static Article Message48 => new("48", Regex.Match(
        File.ReadAllText(Path.Combine(Repository.Shared, "corpora/muc4/tst2/texts/tst2-muc4")), @"TST2-MUC4-0048(.*?)TST2-MUC4-0049", RegexOptions.Singleline).Groups[1].Value.Trim());

    // The weights change with every training, and may differ from the paper in a detail. The rules may not.
    private static Extractor Rules => field ??= Extractor.Load(["muc4"], new Dictionary<string, string> { ["learned-weights"] = "off" });

    [CorpusFact]
    public void The_weights_keep_the_two_bombings_of_message_48_apart()
    {
        var templates = BuiltInPacks.Get("muc4").Extract(Message48).Templates;
        Assert.Equal(["bombing", "bombing"], templates.Select(template => template.Type));
        Assert.Equal("ROBERTO GARCIA ALVARADO", templates[0]["victim"][0]["name"]);
        Assert.Contains(templates[1]["target"], target => target.Text == "MERINO'S HOME");
        Assert.DoesNotContain(templates[1]["victim"], victim => victim.Text.Contains("DRIVER") || victim.Text.Contains("ALVARADO"));
    }

    [CorpusFact]
    public void Message_48_has_two_bombings()
    {
        var templates = Rules.Extract(Message48).Templates;
        Assert.Equal(["bombing", "bombing"], templates.Select(template => template.Type));
        Assert.All(templates, template => Assert.Equal("San Salvador", template["location"][0]["name"]));

        var (killing, house) = (templates[0], templates[1]);
        Assert.Equal(("ROBERTO GARCIA ALVARADO", "ATTORNEY GENERAL", "death"), Person(killing["victim"][0]));
        Assert.Equal("../1989-04-19", killing["date"][0]["value"]);
        Assert.Equal("URBAN GUERRILLAS", killing["perpetrator"][0]["description"]);
        Assert.Equal("transport vehicle", Assert.Single(killing["target"])["class"]);
        Assert.Equal("suspected or accused by authorities", Assert.Single(killing["organization"])["attribution"]);
        Assert.Equal("1989-04-14", house["date"][0]["value"]);
        Assert.Equal("MERINO'S HOME", Assert.Single(house["target"]).Text);
        Assert.Contains(house["victim"], victim => victim.Text.Contains("NIECE") && Equals(victim["effect"], "injury"));
    }

    [CorpusFact]
    public void The_driver_is_no_vice_president_and_belongs_to_the_first_bombing()
    {
        var templates = Rules.Extract(Message48).Templates;
        var driver = Assert.Single(templates[0]["victim"], victim => victim.Text.EndsWith("DRIVER", StringComparison.Ordinal));
        Assert.Equal((null, "civilian", "no injury"), (driver["name"], driver["class"], driver["effect"]));
        Assert.DoesNotContain(templates[1]["victim"], victim => victim.Text.Contains("DRIVER"));
    }

    [CorpusFact]
    public void The_first_sentence_of_message_48_has_these_groups()
    {
        var (article, annotation) = (Message48, BuiltInPacks.Get("muc4").Annotate(Message48));
        var groups = annotation.Groups.Where(group => group.Extent.End <= annotation.Sentences[0].End).Select(group => (group.Type, Words: article.Text.At(group.Extent).Split()[^1])).ToList();
        Assert.Equal(
            [("noun", "CRISTIANI"), ("verb", "CONDEMNED"), ("noun", "KILLING"), ("noun", "ALVARADO"), ("verb", "ACCUSED"), ("noun", "(FMLN)"), ("noun", "CRIME")],
            groups);
        Assert.Equal("THE TERRORIST KILLING", article.Text.At(annotation.Groups[2].Extent));
        Assert.Equal(["ALFREDO CRISTIANI", "ROBERTO GARCIA ALVARADO"], annotation.Names.Where(name => name.Type == "person").Take(2).Select(name => article.Text.At(name.Extent)));
    }

    [CorpusFact]
    public void The_mayor_is_both_kidnapped_and_found_dead()
    {
        var sentence = File.ReadLines(Path.Combine(Repository.Shared, "papers/fastus.txt")).Single(line => line.StartsWith("The mayor, who", StringComparison.Ordinal));
        Assert.Equal(
            [("kidnapping", "2026-03-09", "The mayor", null), ("attack", "2026-03-10", "The mayor", "death")],
            BuiltInPacks.ViolenceByRules.Templates(sentence).Select(template =>
                (template.Type, template["date"][0]["value"], template["victim"][0].Text, template["victim"][0]["effect"])));
    }

    [CorpusFact]
    public void The_embassy_bombings_of_message_99_stay_apart_from_earlier_attacks()
    {
        var sentences = Regex.Matches(File.ReadAllText(Path.Combine(Repository.Shared, "papers/tacitus.txt")).Split("Message 99 of the TST1 corpus:")[^1], @"^- \(\d+\) (.*)$", RegexOptions.Multiline);
        var article = new Article("99", string.Join(' ', sentences.Select(sentence => sentence.Groups[1].Value))) { Published = new DateTimeOffset(1989, 10, 25, 22, 0, 0, TimeSpan.Zero) };
        var byChart = Extractor.Load(["violence"], new Dictionary<string, string>(BuiltInPacks.RowsOff) { ["chart-parser"] = "on" });
        foreach (var extractor in new[] { BuiltInPacks.ViolenceByRules, byChart, Rules, BuiltInPacks.Get("muc4") })
        {
            var embassies = extractor.Extract(article).Templates.Where(template => template["target"].Any(target => target.Text!.Contains("embass"))).ToList();
            Assert.NotEmpty(embassies);
            Assert.All(embassies, template =>
            {
                Assert.Equal("bombing", template.Type);
                Assert.EndsWith("1989-10-25", (string)template["date"][0]["value"]);
                Assert.Empty(template["victim"]);
                Assert.DoesNotContain(template["target"], target => Regex.IsMatch(target.Text!, "bus|market"));
            });
        }
    }

    private static (object, object, object) Person(Fill fill) => (fill["name"], fill["description"], fill["effect"]);
}
