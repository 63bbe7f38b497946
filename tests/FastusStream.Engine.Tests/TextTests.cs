using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class TextTests
{
    [Theory]
    [InlineData("It rained. |It poured! |Did it stop? |No.")]
    [InlineData("Dr. Marsh met Gen. J. K. Ruiz in St. Louis on Dec. 3. |They ate.")]
    [InlineData("He flew to the U.S. |The flight was late.")]
    [InlineData("It bought Norvex Inc. |Quirba sold it to Zentra Corp. Chairman Ana Ruiz.")]
    [InlineData("The U.S. Navy paid $1.5 million.")]
    [InlineData("\"It is over.\" |She left. |\"Why?\" he asked.")]
    [InlineData("A long line that is\nWrapped by hand goes on. |Here is more.")]
    [InlineData("A heading\n\n|The text begins.")]
    [InlineData("A heading\r\n\r\n|The text begins.")]
    [InlineData("IT RAINED ON MR. RUIZ. |HE LEFT AT 9 A.M. |THE SUN CAME OUT.")]
    [InlineData("it rained. |he left.")]
    [InlineData("It rained [as heard. Sic] all day. |He left.")]
    public void Sentences_end_at_the_bars(string marked)
    {
        var text = marked.Replace("|", "");
        var sentences = BuiltInPacks.English.Annotate(new Article("a", text)).Sentences;
        Assert.Equal(marked.Split('|').Select(sentence => sentence.Trim()), sentences.Select(extent => text.At(extent)));
    }

    [Theory]
    [InlineData("The mayor's men didn't", "the|mayor|'s|men|did|n't")]
    [InlineData("O’Brien’s", "o'brien|'s")]
    [InlineData("1,200.5 km, 9:30", "1,200.5|km|,|9:30")]
    [InlineData("far-flung -- yes", "far|flung|-|yes")]
    [InlineData("in San\nSalvador", "in|san salvador")]
    [InlineData("in San\u00A0José", "in|san jose")]
    [InlineData("Go to san salvador", "go|to|san|salvador")]
    [InlineData("they have not, the have-nots", "they|have|not|,|the|have nots")]
    [InlineData("took place [words indistinct] there", "took place|there")]
    [InlineData("hy\u00ADphen", "hyphen")]
    public void Tokens_and_terms_have_these_keys(string text, string keys) =>
        Assert.Equal(keys, string.Join('|', BuiltInPacks.English.Preprocess(new Article("a", text)).TokenList.Select(token => token.Lexeme.Key)));

    [Fact]
    public void A_word_is_cut_alike_by_the_vector_and_by_the_letter()
    {
        var random = new Random(1);
        string[] pieces = ["a", "Mr", "US", "bomb", "'s", "n't", " ", " ", ".", "-", ",", "&", "7", "é", "\n", "_", "["];
        for (var round = 0; round < 3000; round++)
        {
            // The vector needs 16 characters, so it reads only the padded text.
            var text = string.Concat(random.GetItems(pieces, 4));
            Assert.Equal(Tokens(text), Tokens(text + new string(' ', 20)));
        }

        static IEnumerable<string> Tokens(string text) =>
            BuiltInPacks.English.Preprocess(new Article("a", text)).TokenList.Select(token => $"{text.Trim()}: {token.Lexeme.Key} {token.Start} {token.End} {token.Shape}");
    }

    [Theory]
    [InlineData("cities", "city")]
    [InlineData("women", "woman")]
    [InlineData("stopped", "stop")]
    [InlineData("dying", "die")]
    [InlineData("taken", "take")]
    [InlineData("carried out", "carry out")]
    [InlineData("stoped", "stoped")]
    public void A_form_finds_its_lemma(string form, string lemma) =>
        Assert.Equal(lemma, Assert.Single(BuiltInPacks.English.Preprocess(new Article("a", form)).TokenList).Lexeme.Lemma);

    [Theory]
    [InlineData("It rained. It poured. The sun came out.", "")]
    [InlineData("It rained. It poured. Rebels bombed a bridge. The sun came out.", "0 2")]
    [InlineData("It rained. The mayor went home. Gunmen shot him.", "0 1 2")]
    [InlineData("It rained. Mayor Ana Quirba spoke. It poured. Gunmen shot Quirba. It cleared. Quirba died.", "0 1 3 5")]
    [InlineData("It rained. Two farmers died.", "")]
    public void Triggers_select_these_sentences(string text, string selected)
    {
        var extractor = BuiltInPacks.Violence;
        var sentences = extractor.Trigger(extractor.Preprocess(new Article("a", text))).Sentences;
        Assert.Equal(selected, string.Join(' ', sentences.Where(sentence => sentence.IsSelected).Select(sentence => sentence.Number)));
    }

    [Fact]
    public void An_article_past_the_limit_is_refused_with_both_figures() => Assert.Equal(
        "The article has 2,000,001 characters, and the limit is 2,000,000.",
        Assert.Throws<LimitException>(() => BuiltInPacks.Violence.Preprocess(new Article("a", new string('x', Limits.ArticleLength + 1)))).Message);

    [Fact]
    public void A_sentence_past_the_limit_is_refused_with_both_figures() => Assert.Equal(
        "A sentence has 45,001 tokens, and the limit is 30,000.",
        Assert.Throws<LimitException>(() => BuiltInPacks.Violence.Preprocess(new Article("a", $"Rain fell. {string.Concat(Enumerable.Repeat("and rain fell ", 15_000))}. It ended."))).Message);

    [Theory]
    [InlineData(Limits.UnbrokenLength, "\n\n", 2)]
    [InlineData(Limits.SentenceLength, "\n\n", 200)]
    [InlineData(Limits.SentenceLength - 1, ". ", 200)]
    public void Sentences_within_the_limit_are_read_whole_however_many_follow_each_other(int words, string end, int count)
    {
        var text = string.Concat(Enumerable.Repeat(string.Join(' ', Enumerable.Repeat("Rain", words)) + end, count));

        Assert.Equal(Math.Max(words, Limits.SentenceLength) / Limits.SentenceLength * count, BuiltInPacks.Violence.Preprocess(new Article("a", text)).Sentences.Count);
    }

    [Fact]
    public void An_article_of_endless_incidents_is_refused_with_both_figures() => Assert.Equal(
        "The article has 2,001 incidents in 2,001 of its 3,000 sentences, and the limit is 2,000.",
        Assert.Throws<LimitException>(() => BuiltInPacks.Violence.Templates(string.Concat(Enumerable.Repeat("Rebels bombed a bank. ", 3000)))).Message);

    [Theory]
    [InlineData("violence")]
    [InlineData("muc4")]
    public void On_any_text_each_fill_is_the_text_at_its_evidence(string pack)
    {
        string[] pieces =
        [
            "Gunmen", "killed", "kidnapped", "a bomb", "exploded", "the mayor", "Ana Ruiz", "him", "in", "Lima", "Peru", "on", "31 February", "of", "and", "who", "was", "by",
            "9999999999999999999999 days ago", "Friday", "two", "people", "'s", ",", ".", "-", "--", "(", ")", "[", "]", "\"", "'", "\n", "\n\n", "🚨", "\uD800", "\u0301", "\0", "U.S.", "n't",
            new string('x', 47) + "'s", new string('9', 400),
        ];
        var random = new Random(11);
        var fills = 0;
        for (var round = 0; round < 3000; round++)
        {
            var article = new Article("a", Noise()) { Title = Noise(), Published = round % 100 == 0 ? DateTimeOffset.MinValue : BuiltInPacks.Published };
            foreach (var fill in BuiltInPacks.Get(pack).Extract(article).Templates.SelectMany(template => template.Slots).SelectMany(slot => slot.Fills))
            {
                Assert.Contains("/", fill.Evidence[0].Rule);
                if (fill.Text is null)
                    continue;
                var (zone, extent) = (fill.Evidence[0].Zone == Zone.Title ? article.Title : article.Text, fill.Evidence[0].Extent.Value);
                Assert.Equal(zone.EnumerateRunes().Take(extent.Start..extent.End), fill.Text.EnumerateRunes());
                fills++;
            }
        }
        Assert.InRange(fills, 100, int.MaxValue);

        string Noise() => string.Concat(random.GetItems(pieces, random.Next(40)).Select(piece => random.Next(8) == 0 ? piece : piece + " "));
    }
}
