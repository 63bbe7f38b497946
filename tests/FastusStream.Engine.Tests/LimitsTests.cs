using System.Globalization;

namespace FastusStream.Engine.Tests;

public sealed class LimitsTests
{
    [Theory]
    [InlineData("Its length", Limits.ArticleLength)]
    [InlineData("A sentence", Limits.SentenceLength)]
    [InlineData("All the pieces of a sentence", Limits.UnbrokenLength)]
    [InlineData("Incidents that one pack finds in it", Limits.Incidents)]
    [InlineData("A rule's match or context", Limits.MatchLength)]
    public void The_docs_give_the_limit_that_the_engine_has(string row, int limit) => Assert.Contains(
        File.ReadLines(Path.Combine(Repository.Root, "docs/limits.md")),
        line => line.StartsWith(string.Create(CultureInfo.InvariantCulture, $"| {row} | {limit:N0} "), StringComparison.Ordinal));
}
