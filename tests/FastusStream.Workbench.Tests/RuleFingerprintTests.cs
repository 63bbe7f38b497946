using FastusStream.Engine;
using FastusStream.Engine.Learning;
using FastusStream.Engine.Packs;
using FastusStream.Workbench.Checking;
using FastusStream.Workbench.Training;

namespace FastusStream.Workbench.Tests;

public class RuleFingerprintTests
{
    [Fact]
    public void The_built_in_weights_are_no_older_than_the_rules_that_they_name()
    {
        var pack = Extractor.Load(["muc4"]).Sources.Requested[0];

        Assert.Contains("violence/kill\t", pack.Files.Texts[RuleFingerprints.File]);
        Assert.Empty(RuleFingerprints.Changed(pack));
    }

    [Theory]
    [InlineData("victim:Dog", "victim:Animal", true)]
    [InlineData("pattern bite", "pattern maul", true)]
    [InlineData("  => bite\n", "  => bite  # A comment.\n  yes \"the cat bit the dog\"\n", false)]
    [InlineData("hissed", "growled", false)]
    public void Only_a_change_to_what_a_named_rule_does_makes_weights_stale(string before, string after, bool isStale)
    {
        var weights = new Weights(new Dictionary<string, double> { ["rule:p/bite"] = 1 }, []);
        var record = RuleFingerprints.Of(TestPacks.Compile(TestPacks.Tiny).Sources.Requested[0], [weights]);
        var files = new Dictionary<string, string>
        {
            ["p/pack.rules"] = $"format 1\nlanguage xx\n{TestPacks.Tiny.Replace(before, after)}",
            [$"p/{RuleFingerprints.File}"] = record,
        };

        var warnings = PackChecker.Warnings(new Extractor(new PackSet(["p"], new Dictionary<string, string>(), files)));

        Assert.Equal(isStale, warnings.Exists(warning => warning.Text.StartsWith("The rule p/bite has changed", StringComparison.Ordinal)));
    }
}
