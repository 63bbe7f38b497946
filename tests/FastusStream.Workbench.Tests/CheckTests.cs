using FastusStream.Engine;
using FastusStream.Engine.Packs;
using FastusStream.Workbench.Checking;
using FastusStream.Workbench.Starting;

namespace FastusStream.Workbench.Tests;

public class CheckTests
{
    private const string Rule = "cascade groups\nrule r\n  ";

    [Theory]
    [InlineData(Rule + "match [Cat !Cat]\n  => keep", "37:3: warning: p/r can never match: nothing both has and lacks Cat.")]
    [InlineData(Rule + "match x [(Cat | Dog) !Animal]+\n  => keep", "p/r can never match: Cat implies Animal.")]
    [InlineData(Rule + "match x\n  not before Dog?\n  => keep", "38:3: warning: p/r can never match: what it forbids can be empty")]
    [InlineData(Rule + "match x\n  weight -0.5\n  => keep", "p/r can never fire: its weight is not above 0")]
    [InlineData(Rule + "match the it:Animal\n  after x\n  => keep", "p/r can never fire: p/animal matches the same")]
    [InlineData("tags Late\n" + Rule + "match Late\n  => keep\ncascade clauses\nrule s\n  match x\n  => +Late", "Late is first given in the later cascade clauses.")]
    [InlineData("sort Bird\npattern peck\n  clause Bite\n  has subject Bird\n  => bite", "p/peck can never match: no word has Bird and no rule gives it.")]
    [InlineData("sort Bird\npattern peck\n  clause Bite | Bird\n  => bite", "37:17: warning: No word has Bird and no rule gives it")]
    [InlineData("sort Bird < Animal", "Nothing uses the sort Bird: no rule tests it, and nothing has it.")]
    [InlineData("sort Bird\nwords Bird: hen crow", "Nothing uses the sort Bird", "Nothing uses these 2 words: no rule tests Bird.")]
    [InlineData("words Dog: pug hound pug", "35:22: warning: pug is already in this list.")]
    [InlineData("define Pet = Cat | Dog", "Nothing uses the macro Pet.")]
    [InlineData("setting loud on", "Nothing uses the setting loud.")]
    [InlineData("type peck", "No pattern or filter makes an incident of the type peck.")]
    [InlineData("slot place place: name", "No pattern, filter or model fills the slot place.")]
    [InlineData("")]
    [InlineData("slot all entity: count\n  totals victim Animal")]
    [InlineData("sort Bird < Animal\nwords Bird: hen")]
    [InlineData(Rule + "match [Cat !Cat]? x | [Cat !Dog]\n  => keep")]
    [InlineData(Rule + "match the Animal\n  after x\n  weight 0.9\n  => keep")]
    public void A_dead_part_gets_a_warning_and_a_live_one_none(string more, params string[] expected) =>
        Assert.Collection(PackChecker.Warnings(TestPacks.Compile(TestPacks.Tiny + more)), [.. expected.Select(words => (Action<Warning>)(warning => Assert.Contains(words, $"{warning}")))]);

    [Fact]
    public void A_new_pack_is_clean_and_never_overwrites_another()
    {
        var root = Directory.CreateTempSubdirectory("fastus-new-");
        try
        {
            var folder = Path.Combine(root.FullName, "mine");
            StarterPack.Create(folder);
            var extractor = Extractor.Load([folder]);

            Assert.NotEmpty(extractor.Examples);
            Assert.Empty(extractor.CheckExamples());
            Assert.Empty(PackChecker.Warnings(extractor));
            Assert.Contains("already exists", Assert.Throws<PackException>(() => StarterPack.Create(folder)).Message);
            Assert.Contains("built-in", Assert.Throws<PackException>(() => StarterPack.Create(Path.Combine(root.FullName, "english"))).Message);
        }
        finally
        {
            root.Delete(recursive: true);
        }
    }
}
