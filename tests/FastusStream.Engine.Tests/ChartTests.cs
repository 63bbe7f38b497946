using System.Text.RegularExpressions;
using FastusStream.Engine.Features;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;
using Xunit.Abstractions;

namespace FastusStream.Engine.Tests;

public class ChartTests(ITestOutputHelper output)
{
    private const string Toy = TemporaryPacks.Bare + "tags S\ncascades unused grammar\nfold unused to grammar\nchart grammar for unused to unused\n  sentence S\n  fragment S\n";

    [Theory]
    [MemberData(nameof(ClauseTests.Sentences), MemberType = typeof(ClauseTests))]
    public void It_finds_the_same_clauses_as_the_cascades(string text, string expected) => Assert.Equal(expected, ClauseTests.Clauses(BuiltInPacks.WithChart("english"), text));

    [Theory]
    [InlineData("english")]
    [InlineData("violence")]
    public void A_packs_examples_hold_with_no_change(string pack)
    {
        var failures = BuiltInPacks.WithChart(pack).CheckExamples();
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Theory]
    [InlineData("0.9", "0.8", "a>b c>a")]
    [InlineData("0.8", "0.9", "a>b c>b")]
    public void The_preferred_parse_wins(string first, string second, string tree)
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load(Toy + $"cascade grammar\nrule one\n  match head:a c\n  weight {first}\n  => keep\nrule two\n  match [a !S] head:b\n  weight 1\n  => keep, +S\n"
            + $"rule three\n  match a c head:b\n  weight {second}\n  => keep, +S");
        const string Text = "a c b";
        var words = extractor.Annotate(new Article("test", Text), withTrees: true).Trees![0].Words;
        Assert.Equal(tree, string.Join(' ', words.Where(word => word.Parent is not null).Select(word => $"{Text.At(word.Extent)}>{Text.At(words[word.Parent!.Value].Extent)}")));
    }

    [Fact]
    public void A_sentence_with_no_parse_is_spanned_by_its_longest_fragments()
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load(Toy + "cascade grammar\nrule long\n  match a b c\n  weight 0.2\n  => keep, +S\nrule short\n  match a b\n  weight 1\n  => keep, +S");
        Assert.Equal(["a b c", "x", "a b"], Assert.Single(Parse(extractor, "a b c x a b")).Select(item => item.Text));
    }

    [Fact]
    public void A_grammar_that_is_ambiguous_everywhere_ends_within_its_budget()
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load(Toy + "  keep 20000\ntags T\ncascade grammar\nrule any\n  match _* head:_ _*\n  weight 1\n  => keep, +T\nrule back\n  match T\n  weight 1\n  => keep, -T");
        Assert.Equal(2000, Parse(extractor, string.Join(' ', Enumerable.Repeat("a", 2000))).Sum(sentence => sentence.Count));
    }

    [Fact]
    public void A_sentence_of_2000_words_is_parsed_from_its_end()
    {
        var text = "The men opened the mill" + string.Concat(Enumerable.Repeat(", and the farmers sold the wheat to a trader", 222)) + ".";
        var clauses = ClauseTests.Clauses(BuiltInPacks.WithChart("english"), text).Split(' ');

        // The text is read as nine sentences of 250 tokens, and each cut can spoil the clauses on both sides of it.
        Assert.InRange(clauses.Count(clause => clause == "sold(farmers,wheat)"), 222 - 2 * 8, 222);
        var shorter = "The men opened the mill" + string.Concat(Enumerable.Repeat(", and the farmers sold the wheat to a trader", 20)) + ".";
        Assert.Single(Assert.Single(Parse(BuiltInPacks.WithChart("english"), shorter)), item => item.Words > 0);
    }

    [Theory]
    [InlineData("match a b\n  => group S", "Begin its actions with 'keep'")]
    [InlineData("match a x:b\n  has x\n  => keep", "before any link is made")]
    public void A_rule_that_cannot_be_a_production_is_refused(string rule, string message)
    {
        using var packs = new TemporaryPacks();
        Assert.Contains(message, Assert.Throws<PackException>(() => packs.Load($"{Toy}cascade grammar\nrule r\n  {rule}")).Message);
    }

    [CorpusFact]
    public void The_garbled_sentence_of_message_99_is_recovered_as_two_fragments()
    {
        var sentence = File.ReadLines(Path.Combine(Repository.Shared, "papers/tacitus.txt")).Last(line => line.StartsWith("The attacks today come", StringComparison.Ordinal));
        var chart = BuiltInPacks.WithChart("english");
        Assert.Equal("come(attacks,) burned(,buses)", ClauseTests.Clauses(chart, sentence));
        Assert.Equal(
            ["The attacks today come after Shining Path attacks during", "10 buses were burned throughout Lima on 24 Oct."],
            Assert.Single(Parse(chart, sentence)).Where(piece => piece.IsSentence).Select(piece => piece.Text));
    }

    /// <summary>The figures in docs/language.md are this test's output.</summary>
    [CorpusFact]
    public void Most_triggered_sentences_parse_whole_and_fragments_cover_most_of_the_rest()
    {
        const int ShortestFragment = 5;
        var texts = Directory.GetFiles(Path.Combine(Repository.Shared, "corpora/muc4/dev/texts")).Order(StringComparer.Ordinal)
            .SelectMany(file => Regex.Split(File.ReadAllText(file), @"^DEV-MUC3-\d+.*$", RegexOptions.Multiline));
        var sentences = texts.SelectMany(text => Parse(BuiltInPacks.WithChart("muc4"), text.Trim(), everySentence: false)).Where(items => items.Exists(item => item.Words > 0)).ToList();
        var broken = sentences.FindAll(items => items.FindAll(item => item.Words > 0) is not [{ IsSentence: true }]).SelectMany(items => items).ToList();
        var whole = sentences.Count(items => items.FindAll(item => item.Words > 0) is [{ IsSentence: true }]) / (double)sentences.Count;
        var covered = broken.Where(item => item.Words >= ShortestFragment).Sum(item => item.Words) / (double)broken.Sum(item => item.Words);
        output.WriteLine($"{sentences.Count} sentences: {whole:P1} whole. Fragments of {ShortestFragment} words or more cover {covered:P1} of the rest.");
        Assert.InRange(whole, 0.62, 1);
        Assert.InRange(covered, 0.8, 1);
    }

    /// <summary>For each parsed sentence, what the chart left in sight.</summary>
    private static List<List<Piece>> Parse(Extractor extractor, string text, bool everySentence = true)
    {
        var watcher = new Watcher();
        extractor.Observe(new Article("test", text), watcher, everySentence);
        return watcher.Sentences;
    }

    private sealed record Piece(string Text, int Words, bool IsSentence);

    private sealed class Watcher : IObserver
    {
        public List<List<Piece>> Sentences { get; } = [];

        public void Passed(Cascade cascade, ReadOnlySpan<Phrase> items, Document document)
        {
            if (cascade.Name is not ("grammar" or "productions"))
                return;
            Sentences.Add([.. items.ToArray().Where(item => !item.Features.Has(BuiltIn.Dateline)).Select(item => new Piece(
                document.TextOf(item.OuterFirst, item.OuterLast),
                item.Features.Has(BuiltIn.Punctuation) ? 0 : Regex.Count(document.TextOf(item.OuterFirst, item.OuterLast), @"\w+"),
                Has(item, "Finite") && !Has(item, "Embedded")))]);

            bool Has(Phrase item, string name) => document.Grammar!.Table.Find(name) is { } feature && item.Features.Has(feature);
        }
    }
}
