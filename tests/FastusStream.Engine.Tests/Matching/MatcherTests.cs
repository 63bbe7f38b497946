using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests.Matching;

public class MatcherTests
{
    private const string Preamble = TemporaryPacks.Bare + "tags Seen\ncascades main\n";

    [Theory]
    [InlineData(1, false, 100, 5)]
    [InlineData(2, false, 100, 5)]
    [InlineData(3, true, 100, 5)]
    [InlineData(4, false, 25, 200)]
    [InlineData(5, true, 25, 200)]
    public void The_compiled_matcher_agrees_with_the_naive_one_on_random_rules(int seed, bool isLeftward, int rounds, int mostRules)
    {
        using var packs = new TemporaryPacks();
        var random = new Random(seed);
        var fired = 0;
        for (var round = 0; round < rounds; round++)
        {
            NaiveRule[] rules = [.. Enumerable.Range(0, 1 + random.Next(mostRules)).Select(number => NaiveRule.Random(random, number))];
            var source = Preamble + (isLeftward ? "leftward main\n" : "") + string.Concat<NaiveRule>(rules);
            var extractor = packs.Load(source);
            for (var sentence = 0; sentence < 15; sentence++)
            {
                var words = random.GetItems(Term.Words, 1 + random.Next(8));
                var expected = NaiveCascade.Run(rules, words, isLeftward);
                fired += expected.Count;
                Assert.True(expected.SequenceEqual(Firings(extractor, string.Join(' ', words))), $"On '{string.Join(' ', words)}' expected {string.Join("; ", expected)} from\n{source}");
            }
        }
        Assert.InRange(fired, 10 * rounds, int.MaxValue);
    }

    [Fact]
    public void A_rule_with_exponentially_many_parses_still_finishes()
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load(Preamble + "cascade main\nrule r\n  match a\n  before ((x:a | y:a | a a)+)+ b\n  => +Seen");
        Assert.Empty(Firings(extractor, string.Join(' ', Enumerable.Repeat("a", 5000))));
    }

    [Theory]
    [InlineData("0.6", "0.5", "0.5", "second")]
    [InlineData("0.8", "0.5", "0.5", "first")]
    [InlineData("0.4", "0.5", "-0.5", "first")]
    public void In_a_weighed_cascade_the_rules_for_one_reading_pool_their_weights(string first, string second, string third, string winner)
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load(Preamble + "weighed main\ntags X Y\ncascade main\n"
            + $"rule first\n  match a\n  weight {first}\n  => group X\nrule second\n  match a\n  weight {second}\n  => group Y\nrule third\n  match a\n  weight {third}\n  => group Y");
        Assert.StartsWith($"mine/{winner}", Assert.Single(Firings(extractor, "a")));
    }

    [Theory]
    [InlineData("same", "a b a", 1)]
    [InlineData("same", "a b c", 0)]
    [InlineData("differ", "a b c", 1)]
    public void Two_captures_can_be_required_to_be_one_word(string keyword, string text, int firings)
    {
        using var packs = new TemporaryPacks();
        Assert.Equal(firings, Firings(packs.Load(Preamble + $"cascade main\nrule r\n  match x:_ b y:_\n  {keyword} x y\n  => +Seen"), text).Count);
    }

    [Fact]
    public void An_automaton_with_a_full_cache_accepts_the_same()
    {
        var table = new FeatureTable();
        var alphabet = new Alphabet(table);
        var (a, any) = (new Expression.One(new FeatureTest.Has(table.Word("a"))), new Expression.One(FeatureTest.Anything));
        var fifthLastIsA = new Expression.Sequence([new Expression.Repeat(any, 0, Expression.Unbounded, false), a, new Expression.Repeat(any, 4, 4, false)]);
        var dfa = new Dfa(alphabet, [Nfa.Compile(fifthLastIsA, alphabet)], limit: 3);
        var proposals = new Proposals();
        foreach (var words in new Random(4).GetItems(["a", "b"], 480).Chunk(40))
        {
            var lengths = dfa.Propose([.. words.Select(word => new Item(table.Sets.Of([table.Word(word)])))], proposals);
            for (var length = 1; length <= words.Length; length++)
            {
                Assert.Equal(length >= 5 && words[length - 5] == "a", dfa.Accepted(proposals, length)[0] == 1);
                Assert.Equal(dfa.Accepted(proposals, length)[0], (lengths >> length) & 1);
            }
        }
    }

    [Fact]
    public void A_sieve_with_a_full_alphabet_lets_the_same_rules_by()
    {
        const int Rules = 13;
        var table = new FeatureTable();
        var alphabet = new Alphabet(table);
        var features = Enumerable.Range(0, Rules).Select(number => table.Word($"w{number}")).ToArray();
        var tests = features.Select(feature => new FeatureTest.Has(feature)).ToArray();
        var sieve = new Sieve(
            alphabet,
            [.. tests.Select(test => Nfa.Compile(new Expression.One(test), alphabet))],
            [.. tests.Select(test => new Guards([new Literal(alphabet.Add(test), IsWanted: true)], [new Literal(alphabet.Add(test), IsWanted: false)]))]);
        Assert.InRange(Limits.AlphabetSymbols, 0, (1 << Rules) - 2);

        var random = new Random(6);
        for (var left = 0; left < 1 << Rules; left++)
        {
            var right = random.Next(1 << Rules);
            var (before, after) = (Having(left), Having(right));
            Assert.Equal((ulong)(left & ~right), sieve.Passing((1UL << Rules) - 1, word: 0, before, after));
            Assert.True((left & ~right) == 0 || sieve.IsOpen(before, before, after));
        }

        Item Having(int bits) => new(table.Sets.Of(features.Where((_, number) => (bits >> number & 1) == 1)));
    }

    private static List<string> Firings(Extractor extractor, string text)
    {
        var recorder = new Recorder();
        extractor.Observe(new Article("test", text), recorder, everySentence: true);
        return recorder.Firings;
    }

    private sealed class Recorder : IObserver
    {
        public List<string> Firings { get; } = [];

        public void Fired(string rule, Match match, Document document) => Firings.Add(
            $"{rule} {match.Matched[0].First}-{match.Matched[^1].Last} "
            + string.Join(' ', match.Bindings.All.ToArray().Select(binding => $"{document.Grammar.Roles.NameOf(binding.Label)}={binding.Phrase.First}")));
    }
}
