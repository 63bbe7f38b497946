using FastusStream.Engine.Records;
using FastusStream.Workbench.Keys;
using FastusStream.Workbench.Suggesting;

namespace FastusStream.Workbench.Tests;

public class SuggestTests
{
    /// <summary>Its language knows two verbs and two nouns that its domain does not.</summary>
    private const string Rules = TestPacks.Tiny + """
        words Cat: "kitten"
        words Animal: pug
        cascade clauses
        rule other-clause
          after who:Animal
          match head:(nipped | saw)
          before whom:_
          => group Clause, subject = who, object = whom

        """;

    [Fact]
    public void A_key_gives_patterns_and_words_that_mend_the_pack()
    {
        Sample[] samples =
        [
            Keyed("The cat nipped the dog.", "dog"), Keyed("The kitten nipped the dog.", "the dog"), Keyed("The dog nipped the dog.", "dog"), Keyed("The dog nipped the cat."),
            Keyed("The cat bit the pug.", "pug"), Keyed("The kitten bit the pug.", "pug"),
            Keyed("The cat bit the dog.", "dog"), Keyed("The cat saw the dog."),
        ];

        var lines = Suggest(samples);

        Assert.Equal(
            ["# Right in 3 of 3 uses, and finds a missed victim in 3 articles.", "pattern nipped-object-victim", "  clause nipped", "  has object victim:Dog", "  weight 0.75", "  => bite"],
            lines.Take(6));
        Assert.Contains("words Dog: pug", lines);
        var mended = TestPacks.Compile(Rules + string.Join('\n', lines));
        Assert.Empty(mended.CheckExamples());
        Assert.All(samples, sample => Assert.Equal(sample.Key.Count, mended.Extract(sample.Article).Templates.Count));
    }

    [Fact]
    public void A_split_gives_the_clauses_of_relevant_articles_that_the_pack_does_not_read()
    {
        string[] relevant = ["The cat nipped the dog. The cat saw the dog.", "The kitten nipped the dog. The cat saw the dog.", "The cat bit the dog.", "The kitten bit the dog."];
        string[] others = ["The cat saw the dog.", "The kitten saw the dog."];

        var lines = Suggest([.. relevant.Concat(others).Select(text => new Sample(new Article(text, text), relevant.Contains(text)))]);

        Assert.StartsWith("# In 2 relevant articles and 0 others.", lines[0]);
        Assert.Equal("  clause nipped", Assert.Single(lines, line => line.StartsWith("  clause", StringComparison.Ordinal)));
    }

    [Fact]
    public void An_articles_quotes_and_braces_cannot_break_the_file()
    {
        var lines = Suggest([Keyed("The cat nipped the dog \"Rex\" # 1.", "dog"), Keyed("The cat nipped the dog {Rex} \\", "dog")]);

        Assert.Single(lines, line => line.StartsWith("  yes", StringComparison.Ordinal));
        Assert.Empty(TestPacks.Compile(Rules + string.Join('\n', lines)).CheckExamples());
    }

    private static Sample Keyed(string text, string? victim = null) =>
        new(new Article(text, text), victim is not null, victim is null ? [] : [new KeyTemplate(["bite"], false, new() { ["victim"] = [new KeyFill([victim])] })]);

    private static List<string> Suggest(Sample[] samples)
    {
        var extractor = TestPacks.Compile(Rules);
        return new Suggester(extractor, extractor.Domains.Single(), top: 1, least: 2).Run(samples, (_, reason) => Assert.Fail(reason)).Lines;
    }
}
