using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

public class NoiseTests
{
    private static readonly string[][] Stories =
    [
        ["Gunmen killed twenty-five farmers in Jos on Monday, police said.", "The attackers fled on motorcycles."],
        ["A car bomb exploded near a market in Quetta on Friday.", "At least 12 people were killed and dozens were wounded."],
        ["Rebels kidnapped Mayor Ana Ruiz in San Salvador yesterday.", "Police said that they also burned two buses."],
        ["The council in Leeds approved a new cycle lane on Monday.", "Work will start in May."],
    ];

    private static readonly Func<string, string>[] WordNoise =
    [
        word => $"<b>{word}</b>", word => $"<a href=\"https://example.org/a?b=1\">{word}</a>", word => $"<EM>{word}</EM>",
        word => $"**{word}**", word => $"_{word}_", word => $"[{word}](https://example.org/a)", word => $"#{word}",
        word => $"🇳🇬 {word}", word => $"⚡️{word}", word => $"{word}👩🏽‍🚒", word => $"\u200B{word}\u2060", word => $"{word}[3]",
        word => word.Insert(word.Length / 2, "\u200B"), word => word.Insert(1, "\u00AD"), word => $"&nbsp;{word}",
        word => $"{word}<!-- x -->",
    ];

    private static readonly string[] Separators =
    [
        "", " ", "\n\n", "<br>", "</p><p>", " 🔴 ", " #BREAKING #Nigeria\n\n", " https://example.org/gunmen-kill-40 ",
        "\n\nREAD MORE: Gunmen kill 40 in Zamfara\n\n", " Related: Bomb kills nine in Kano\n", "\n\n**Also read:** Rebels burn school\n\n",
        "\n\nMost read\n1. A bomb killed nine in Kano.\n2. Gunmen kill 40\n\n", "\n\nREAD MORE Bomb kills nine in Kano\n\n",
        "\n\nA bomb killed nine in Kano in 2019. Photo: Reuters\n\n", "\n\n[Related: Bomb kills nine in Kano]\n\n",
        "\n\nFILE PHOTO: Soldiers stand where a bomb killed nine, May 3, 2019. REUTERS/Musa Bello/File Photo\n\n",
        "\n\nMore on this story\n\n• Gunmen kill 40 in Zamfara\n• Bomb kills nine in Kano\n\n",
        "\n\nRecommended Stories list of 2 itemslist 1 of 2Gunmen kill 40 in Zamfaralist 2 of 2Bomb kills nineend of list",
        "\n\nSmoke rises after a bomb killed nine in Kano [Musa Bello/Reuters]", "\n\nA bus that rebels burnedImage: Musa Bello/AFP ",
        " Musa Bello/AFP/Getty Images ", "\n\nGetty Images", " (Photo: Musa Bello) ",
        "<figure><figcaption>Rebels bomb Kano</figcaption></figure>",
    ];

    [Theory]
    [InlineData("a <span class=\"x\">big</span> <B>one</B>", "a big one")]
    [InlineData("Acme <ACM> grew, wrote <ana@example.org>", "Acme < ACM > grew , wrote < ana @ example . org >")]
    [InlineData("two<b>farmers</b> and <b>G</b>unmen", "two farmers and Gunmen")]
    [InlineData("kil\u200Bled\u200B in\u200BJos", "killed in Jos")]
    [InlineData("𝐭𝐰𝐨 in Ｊｏｓ, `now`", "two in Jos , now")]
    [InlineData("[Musa] Smith left [Map]. [QUIRBA] WAS LATE.", "Musa Smith left . | QUIRBA WAS LATE .")]
    [InlineData("3*4 is 12°", "3 * 4 is 12 °")]
    [InlineData("Tom &amp; Ana\u0092s", "Tom & Ana ’s")]
    [InlineData("#BREAKING #Israeli troops met #BokoHaram in #Jos #news", "Israeli troops met Boko Haram in Jos")]
    [InlineData("It cost # 5, in flat #3", "It cost # 5 , in flat # 3")]
    [InlineData("the talksPolice said", "the talks | Police said")]
    [InlineData("It ended.12 people left on MondayRebels came", "It ended . | 12 people left on Monday | Rebels came")]
    [InlineData("CrowdStrike, McDonald, eBay and YouTube", "CrowdStrike , McDonald , eBay and YouTube")]
    [InlineData("They met [Ana Ruiz] in [the] town [sic]", "They met Ana Ruiz in the town")]
    [InlineData("He [Ruiz] left", "Ruiz left")]
    [InlineData("The UPW [Union of Port Workers] left", "The UPW ( Union of Port Workers ) left")]
    [InlineData("[TEXT] THEY MET [QUIRBA]. [QUIRBA] WE LEFT.", "THEY MET QUIRBA . | WE LEFT .")]
    [InlineData("It rained. Ana Ruiz/AP Related article Floods hit the coast The sun came out.", "It rained . | The sun came out .")]
    [InlineData("It rained.\n\nImage source, ReutersImage caption, A wet streetThe sun came out.", "It rained . | The sun came out .")]
    [InlineData("It rained. REUTERS/Ana Ruiz The sun came out.", "It rained . | The sun came out .")]
    [InlineData("It rained. Reuters/Ipsos polls agree.", "It rained . | Reuters / Ipsos polls agree .")]
    [InlineData("GOMA (AP/Reuters) - It rained", "GOMA ( AP / Reuters ) - It rained")]
    [InlineData("It rained. More people read more: it helps.", "It rained . | More people read more : it helps .")]
    [InlineData("It rained. The sign read: Stop.", "It rained . | The sign read : Stop .")]
    [InlineData("WATCH: Rebels seize port", "WATCH : Rebels seize port")]
    [InlineData("1 200 men, 3 500-pound bombs, 0808 100 2210", "1,200 men , 3 500 pound bombs , 0808 100 2210")]
    public void A_text_is_read_as_these_sentences(string text, string expected)
    {
        var document = BuiltInPacks.English.Preprocess(new Article("a", text));
        var sentences = document.Sentences.Select(sentence =>
            string.Join(' ', Enumerable.Range(sentence.First, sentence.End - sentence.First).Select(at => document.CleanTextOf(at, at))));

        Assert.Equal(expected, string.Join(" | ", sentences));
    }

    [Fact]
    public void Noise_changes_no_result_and_evidence_points_into_the_article_as_it_is()
    {
        var random = new Random(14);
        for (var round = 0; round < 1200; round++)
        {
            var story = Stories[round % Stories.Length];
            var noisy = Decorate(story[0], random) + random.GetItems(Separators, 1)[0] + Decorate(story[1], random);
            var templates = BuiltInPacks.Violence.Templates(noisy);
            var (expected, found) = (Facts(BuiltInPacks.Violence.Templates(string.Join(' ', story))), Facts(templates));

            Assert.True(expected == found, $"{noisy}\n\nExpected:\n{expected}\n\nFound:\n{found}");
            foreach (var fill in templates.SelectMany(template => template.Slots).SelectMany(slot => slot.Fills))
            {
                if (fill is { Text: { } text, Evidence: [{ Extent: { } extent }, ..] })
                    Assert.Equal(noisy.EnumerateRunes().Take(extent.Start..extent.End), text.EnumerateRunes());
            }
        }
    }

    [Fact]
    public void Any_jumble_of_noise_gives_tokens_in_order_within_the_text()
    {
        string[] pieces =
        [
            "<", ">", "</", "b", "<br>", "<!--", "[", "]", "(", ")", "](", "![", "*", "_", "#", "@", "&", "amp;", "/", "://", ".",
            "com", " ", " ", "\n", "He", "Ruiz", "the", "The", "1", " 200",
            "Read more", "More on", ":", "Photo:", "Reuters", "via", "list of", "end of list", "Related article",
            "\"", "-", "\u200B", "\uD83D", "🔥", "©", "\uFE0F\u20E3", "'s", "\u0092",
        ];
        var random = new Random(16);
        for (var round = 0; round < 30_000; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(12)));
            var document = BuiltInPacks.English.Preprocess(new Article("a", text));
            var end = 0;
            for (var at = 0; at < document.TokenList.Count; at++)
            {
                var token = document.TokenList[at];
                Assert.True(end <= token.Start && token.Start < token.End && token.End <= text.Length, text);
                Assert.NotEqual("", document.CleanTextOf(at, at));
                end = token.End;
            }
            document.Release();
        }
    }

    private static string Decorate(string sentence, Random random) => string.Join(' ', sentence.Split(' ').Select(word =>
        word.Length > 1 && word.All(char.IsLetter) && random.Next(4) == 0 ? random.GetItems(WordNoise, 1)[0](word) : word));

    private static string Facts(IEnumerable<Template> templates) => string.Join('\n',
        from template in templates
        from slot in template.Slots
        from fill in slot.Fills
        select $"{template.Type} {template.Confidence} {slot.Name} {string.Join(' ', fill.Fields.Select(field => field.Value))}");
}
