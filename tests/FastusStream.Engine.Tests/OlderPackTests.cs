using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Tests;

/// <summary>Packs that were written before <c>violence</c> imported <c>news</c>.</summary>
public sealed class OlderPackTests : IDisposable
{
    private const string Killing = "Gunmen killed two farmers in Jos on Monday.";

    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Theory]
    [InlineData("slot kind entity: name")]
    [InlineData("slot killed value: value\nfield killed.value\n  else: some")]
    [InlineData("tags Clash")]
    [InlineData("model mine\n  decide keep")]
    public void One_that_clashes_with_the_rows_runs_without_them(string statement)
    {
        var template = Assert.Single(_packs.Load($"format 1\nimport violence\n{statement}").Templates(Killing));

        Assert.Empty(template["timing"]);
        Assert.Equal("two farmers", Assert.Single(template["victim"]).Text);
    }

    [Fact]
    public void Its_own_patterns_are_not_judged_by_models_that_never_saw_them()
    {
        const string Pack =
            "format 1\nimport violence\ntype recall\npattern recall\n  clause recall\n  has object target:Vehicle\n  => recall";

        var templates = _packs.Load(Pack).Templates($"The maker recalled 400 trucks on Friday. {Killing}");

        Assert.Equal(["recall", "attack"], templates.Select(template => template.Type));
        Assert.Equal(2.0, templates[1]["killed"][0]["count"]);
    }

    [Fact]
    public void Its_filters_have_the_last_word() =>
        Assert.Empty(_packs.Load("format 1\nimport violence\nfilter no-farmers\n  has victim farmer\n  => discard").Templates(Killing));

    [Fact]
    public void It_may_be_named_news_and_import_violence()
    {
        var extractor = Extractor.Load([_packs.Write("news", "format 1\nimport violence\nfilter killed\n  => weight 0.1")]);

        Assert.Equal("news", Assert.Single(extractor.Templates(Killing)).Pack);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_named_news_runs_beside_violence(bool asDeployed)
    {
        var folder = _packs.Write("news", "format 1\nimport english\ntype death\npattern killed\n  clause kill\n  => death");
        var packs = new PackSet([folder, "violence"], new Dictionary<string, string>());
        if (asDeployed)
            packs = new PackSet(["news", "violence"], new Dictionary<string, string>(), packs.Texts());

        var templates = new Extractor(packs).Templates(Killing);

        Assert.Equal(["death", "attack"], templates.Select(template => template.Type));
        Assert.Equal("current", templates[1]["timing"][0]["value"]);
    }

    [Fact]
    public void A_line_if_governs_the_rest_of_its_file()
    {
        var folder = _packs.Write("mine", "format 1\nimport english\nsetting rain off\ntype rain");
        _packs.Write("mine", "if rain\npattern rain\n  clause pour\n  => rain", "rain.rules");

        Assert.Empty(Extractor.Load([folder]).Templates("It poured."));
        Assert.Single(Extractor.Load([folder], new Dictionary<string, string> { ["rain"] = "on" }).Templates("It poured."));
    }
}
