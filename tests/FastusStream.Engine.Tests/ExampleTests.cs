using FastusStream.Engine.Packs;

namespace FastusStream.Engine.Tests;

public class ExampleTests
{
    public static TheoryData<string> Packs => [.. PackFiles.BuiltInNames.Except(["bond-template"])];

    [Theory]
    [MemberData(nameof(Packs))]
    public void The_examples_beside_the_rules_hold(string pack)
    {
        Assert.NotEmpty(BuiltInPacks.Get(pack).Examples);
        var failures = BuiltInPacks.Get(pack).CheckExamples();
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Theory]
    [InlineData("yes \"b b\"", "should match \"b b\", but it did not fire")]
    [InlineData("yes \"{a} b\"", "but it fired on {a b} last \"b\"")]
    [InlineData("yes \"a b\" last \"a\"", "should match \"a b\" last \"a\", but it fired on")]
    [InlineData("no \"a b\"", "should not match")]
    public void A_failing_example_says_what_happened(string example, string expected)
    {
        using var packs = new TemporaryPacks();
        var failure = Assert.Single(packs.Load($"{TemporaryPacks.Bare}cascades c\ncascade c\nrule r\n  match a last:b\n  => keep\n  {example}").CheckExamples());
        Assert.Contains("pack.rules:8:", failure);
        Assert.Contains(expected, failure);
    }
}
