using System.Collections.Concurrent;
using System.Text.Json;
using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;
using FastusStream.Formats.Input;
using FastusStream.Workbench.Checking;
using FastusStream.Workbench.Explaining;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Tests;

/// <summary>No pack changes what another finds.</summary>
public sealed class SeveralPacksTests : IDisposable
{
    private const string Kidnapping = "Gunmen kidnapped two aid workers in Maiduguri on Friday.";
    private const string Purchase = "Acme Corp bought Brightwell Ltd for $5 million.";

    private static readonly string[] BuiltIn = [.. PackFiles.BuiltInNames.Except(["bond-template", "business", "news"])];
    private static readonly ConcurrentDictionary<string, Extractor> Loaded = new();

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("fastus-packs-");

    public static IEnumerable<object[]> Pairs => PairsOf(BuiltIn).Select(pair => new object[] { pair.First, pair.Second });

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Two_built_in_packs_pass_their_examples_and_give_the_union_of_their_results(string first, string second)
    {
        var both = Extractor.Load([first, second]);
        var examples = Alone(first).Examples.Concat(Alone(second).Examples).Select(example => example.Article);
        var samples = Directory.GetFiles(Path.Join(Repository.Root, "config", "samples"), "*.jsonl").SelectMany(Read);

        Assert.Empty(both.CheckExamples());
        AssertUnion(both, Alone(first), Alone(second), examples.Concat(samples));
    }

    [CorpusFact]
    public void Two_domains_give_the_union_of_their_results_on_real_news()
    {
        string[] files = ["world-wire/reuters_2016.articles.jsonl", "reuters21578/reut2-000.sgm"];
        var articles = files.SelectMany(file => Read(Path.Join(Repository.Shared, "corpora", file)).Take(150)).ToList();
        string[] domains = [.. BuiltIn.Where(name => Alone(name).Domains.Any(domain => domain.Types.Count > 0))];

        Assert.Contains(articles, article => Alone("violence").Extract(article).Templates.Count > 0);
        Assert.Contains(articles, article => Alone("acquisitions").Extract(article).Templates.Count > 0);
        var half = domains.Length / 2;
        AssertUnion(Extractor.Load(domains), Extractor.Load(domains[..half]), Extractor.Load(domains[half..]), articles);
        AssertUnion(Extractor.Load(["violence", "acquisitions"]), Alone("violence"), Alone("acquisitions"), articles);
    }

    [Theory]
    [InlineData("import english\nsort Shift\nnouns Shift: \"kidnapped two\"")]
    [InlineData("import english\nnouns Person Human: rock")]
    [InlineData("import violence\nverbs Kidnap Transitive: greet")]
    [InlineData("import english\ncascade appositions special\nrule hide\n  match Person\n  => -Person -Human")]
    public void A_users_pack_changes_nothing_for_another(string rules)
    {
        var mine = Write("mine", rules);
        string[] texts = [Kidnapping, "Gunmen greeted a farmer.", "Gunmen kidnapped a rock."];
        var articles = texts.Select(text => new Article("test", text));

        AssertUnion(Extractor.Load(["violence", mine]), Alone("violence"), Extractor.Load([mine]), articles);
    }

    [Fact]
    public void An_explanation_has_each_packs_notes_under_its_name()
    {
        var both = Extractor.Load(["violence", "acquisitions"]);
        var article = new Article("test", $"{Kidnapping} {Purchase}");

        var explanation = Explainer.Explain(both, article);

        Assert.Equal(["violence", "acquisitions"], explanation.Result.Templates.Select(template => template.Pack));
        Assert.Equal(Json(both.Extract(article)), Json(explanation.Result));
        foreach (var pack in (string[])["violence", "acquisitions"])
        {
            var notes = explanation.Sections.Select(section => section.Notes.SingleOrDefault(note => note.Label == pack)?.Details ?? []);
            Assert.Equal(Json(Explainer.Explain(Alone(pack), article).Sections.Select(section => section.Notes)), Json(notes));
        }
    }

    [Fact]
    public void Why_not_follows_a_rule_in_the_pack_that_has_it()
    {
        var both = Extractor.Load(["violence", "acquisitions"]);
        var article = new Article("test", $"{Kidnapping} {Purchase}");
        var rule = RuleSource.In([both.Sources.Requested[1]]).First(each => each.Kind == "pattern");

        var alone = Explainer.Explain(Alone("acquisitions"), article, rule);

        Assert.Equal(Json(alone.Sections[^1]), Json(Explainer.Explain(both, article, rule).Sections[^1]));
    }

    [Fact]
    public void A_shared_pack_is_warned_only_of_what_none_of_its_importers_uses()
    {
        var shared = Write("shared", "import english\nsort Fruit Tool Idle\nnouns Fruit: apple\nnouns Tool: hammer");
        string Importer(string name, string sort) => Write(name, $"import shared\ntype sight\npattern see\n  phrase {sort}\n  => sight");

        var warnings = PackChecker.Warnings(Extractor.Load([shared, Importer("fruits", "Fruit"), Importer("tools", "Tool")]));

        Assert.Contains("Nothing uses the sort Idle", Assert.Single(warnings).Text);
    }

    public void Dispose() => _root.Delete(recursive: true);

    private static IEnumerable<(string First, string Second)> PairsOf(string[] names) =>
        names.SelectMany((first, index) => names.Skip(index + 1).Select(second => (first, second)));

    private static Extractor Alone(string pack) => Loaded.GetOrAdd(pack, name => Extractor.Load([name]));

    /// <summary>Each article is given a language, since one without is read in the first pack's.</summary>
    private static IEnumerable<Article> Read(string path) => new InputFiles([path], ReadSettings.Default).Read()
        .Select(record => record.Article with { Language = record.Article.Language ?? "en" });

    private static void AssertUnion(Extractor both, Extractor first, Extractor second, IEnumerable<Article> articles)
    {
        foreach (var article in articles)
        {
            // A pack that is another's translation runs once, also if it is named too.
            var ofSecond = second.Extract(article).Templates.Where(template => first.Packs.All(pack => pack.Name != template.Pack));
            var union = first.Extract(article).Templates.Concat(ofSecond);
            Assert.Equal(Json(union), Json(both.Extract(article).Templates));
        }
    }

    private static string Json<T>(T value) => JsonSerializer.Serialize(value);

    private string Write(string pack, string rules)
    {
        var folder = _root.CreateSubdirectory(pack).FullName;
        File.WriteAllText(Path.Join(folder, "pack.rules"), $"format 1\n{rules}\n");
        return folder;
    }
}
