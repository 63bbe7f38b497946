using FastusStream.Engine.Packs;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>The statements <c>letters</c>, <c>grouping</c> and <c>noise</c>, and packs that were written before them.</summary>
public sealed class LanguageSpellingTests : IDisposable
{
    private readonly TemporaryPacks _packs = new();

    public void Dispose() => _packs.Dispose();

    [Theory]
    [InlineData("", "1,200 1 200 Müller *a* #b", "1,200=1200 1=1 200=200 muller * a * # b")]
    [InlineData("decimal \",\"", "1.200,5 1'200", "1.200,5=1200.5 1=1 ' 200=200")]
    [InlineData("decimal \",\"\ngrouping \" \"", "1 200,5 1'200", "1.200,5=1200.5 1=1 ' 200=200")]
    [InlineData("letters \"ü\" > \"ue\", \"ё\" > \"е\"", "Müller Åsa ёж", "mueller åsa еж")]
    [InlineData("noise\n  teaser \"lue myös\"", "*a* #b c\n\nLue myös: d e", "a b c")]
    public void A_language_reads_text_as_its_pack_says(string statements, string text, string expected)
    {
        var tokens = _packs.Load(TemporaryPacks.Bare + statements).Preprocess(new Article("a", text)).TokenList;
        var read = tokens.Select(token => token.Lexeme)
            .Select(lexeme => double.IsFinite(lexeme.Value) ? FormattableString.Invariant($"{lexeme.Plain}={lexeme.Value}") : lexeme.Plain);

        Assert.Equal(expected, string.Join(' ', read));
    }

    [Fact]
    public void English_folds_latin_letters_as_a_pack_that_names_none()
    {
        var letters = Enumerable.Range(0xC0, 0x190).Select(code => (char)code).Where(char.IsLetter);
        var article = new Article("a", string.Join(' ', letters));
        var usual = _packs.Load(TemporaryPacks.Bare).Preprocess(article).TokenList;
        var english = BuiltInPacks.English.Preprocess(article).TokenList;

        Assert.Equal(usual.Select(token => token.Lexeme.Plain), english.Select(token => token.Lexeme.Plain));
    }

    [Theory]
    [InlineData("letters \"a\" > \"b\"", "Only letters outside ASCII")]
    [InlineData("grouping \".\"", "A grouping mark is one character")]
    [InlineData("noise\n  teaser \" \"", "A phrase cannot be empty")]
    public void A_mistake_is_named(string statement, string message) =>
        Assert.Contains(message, Assert.Throws<PackException>(() => _packs.Load(TemporaryPacks.Bare + statement)).Message);

    [Fact]
    public void An_older_pack_keeps_its_own_meaning_of_the_new_names()
    {
        var extractor = _packs.Load("""
            format 1
            import english
            tags VagueCount
            sort MinimumCount ApproximateCount < Event
            category Sound list noise
            category Post list letters likely N
            category Kin list grouping
            sort Sound Post Kin
            noise MinimumCount: bang
            letters VagueCount: memo
            grouping: clan
            type heard
            slot what entity: count bound max
            field what.bound
              else: loud
            field what.max
              when VagueCount: tag
              else: none
            pattern heard
              clause hear
              has object what:[Sound | Post]
              => heard
            """);

        var fill = Assert.Single(Assert.Single(extractor.Templates("They heard *a* memo."))["what"]);
        Assert.Equal(("loud", "none"), (fill["bound"], fill["max"]));
    }
}
