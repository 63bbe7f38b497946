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
