using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public sealed class SelectionTests : IDisposable
{
    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Fact]
    public void A_sentence_that_a_pronoun_needs_gets_a_glance_and_an_idle_one_is_not_read()
    {
        var extractor = BuiltInPacks.Violence;
        var document = extractor.Trigger(extractor.Preprocess(new Article("a", "It rained. Prices rose. A farmer went to market. Rebels kidnapped him.")));

        Assert.Equal([(true, true), (false, false), (true, true), (true, false)], document.Sentences.Select(sentence => (sentence.IsSelected, sentence.IsGlanced)));
    }

    [Fact]
    public void With_more_patterns_than_bits_each_still_triggers_and_common_words_trigger_none()
    {
        var verbs = Enumerable.Range(0, 600).Select(number => "zor" + string.Concat($"{number:000}".Select(digit => (char)(digit - '0' + 'k'))) + "ate").ToList();
        var extractor = _packs.Load("format 1\nimport violence\n" + string.Concat(verbs.Select(verb => $"verbs Transitive: {verb}\npattern {verb}\n  clause {verb}\n  has object victim:Victim\n  => attack\n")));

        Assert.All(verbs, verb => Assert.True(IsSelected($"Rebels {verb}d a farmer.")));
        Assert.False(IsSelected("He told the farmer that Ana Ruiz won the match."));

        bool IsSelected(string text) => extractor.Trigger(extractor.Preprocess(new Article("a", text))).Sentences[0].IsSelected;
    }

    [Theory]
    [InlineData("Odd", "It rained.", 1)]
    [InlineData("Odd", "It rained. Two zorbs came. A zorb left.", 0)]
    [InlineData("[Odd !Plural]", "Two zorbs came. A zorb left.", 1)]
    [InlineData("[Odd !Plural]", "A zorb came. A zorb left.", 0)]
    public void A_filter_counts_words_in_sentences_that_are_not_parsed(string test, string rest, int templates)
    {
        var extractor = _packs.Load($"format 1\nimport violence\nsort Odd\nnouns Odd: zorb\nfilter odd\n  article 2 {test}\n  => discard\n");

        Assert.Equal(templates, extractor.Templates($"Rebels kidnapped a farmer. {rest}").Count);
    }

    [Theory]
    [InlineData("Rebels kidnapped a farmer.", 1)]
    [InlineData("A bomb destroyed a bridge.", 0)]
    [InlineData("Rebels kidnapped a farmer. A bomb destroyed a bridge.", 2)]
    [InlineData("Rebels kidnapped a farmer. It rained. It snowed. It thawed. A bomb destroyed a bridge.", 1)]
    public void The_relevance_filter_passes_a_sentence_by_its_score_or_by_a_keyword_soon_after_one(string text, int templates)
    {
        var folder = _packs.Write("mine", "format 1\nimport violence\nmodel grams\n  decide relevance\n  propose Arm\n  threshold 0.3 0.4\n");
        Directory.CreateDirectory(Path.Combine(folder, "weights"));
        File.WriteAllText(Path.Combine(folder, "weights", "grams.tsv"), "0.9\trebel kidnap\n");

        Assert.Equal(templates, Extractor.Load([folder]).Templates(text).Count);
    }
}
