using FastusStream.Engine.Lexicon;

namespace FastusStream.Engine.Tests;

public sealed class UnknownWordTests
{
    [Theory]
    [InlineData("benitez", true)]
    [InlineData("walking", false)]
    public void A_new_word_is_judged_by_the_list_whose_letters_it_shares(string word, bool isSurname) =>
        Assert.Equal(isSurname, new LetterModel(["martinez", "benavides", "gomez", "ortez"], ["talking", "walked", "making", "wall"]).Accepts(word));

    [Theory]
    [InlineData("on", 1)]
    [InlineData("off", 0)]
    public void A_slip_in_a_word_of_violence_is_mended_only_on_request(string setting, int templates) =>
        Assert.Equal(templates, Extractor.Load(["violence"], new Dictionary<string, string> { ["spelling-correction"] = setting }).Templates("Rebels kidnaqped two farmers.").Count);
}
