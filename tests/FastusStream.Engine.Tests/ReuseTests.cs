using System.Text.Json;
using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>Memory and tables serve one article after another, and no result shows it.</summary>
public class ReuseTests
{
    private static readonly string[] Sentences =
    [
        "Gunmen kidnapped the mayor, Ana Ruiz, in Lima on Friday. ", "Ruiz was later found dead. ", "They also burned two buses. ", "Prices rose. ",
        "A bomb that the Zelmar Front had planted under a bridge killed three soldiers. ", "Police denied that he was shot. ",
    ];

    [Fact]
    public void A_result_does_not_depend_on_what_was_read_before()
    {
        var random = new Random(1);

        // The first is long enough for its memory to be given up in the course of the rest.
        var texts = Enumerable.Range(0, 120).Select(number => string.Concat(random.GetItems(Sentences, 1 + random.Next(8))) + Repeat("It rained. ", number == 0 ? 4000 : 0)).ToList();
        var fresh = Extractor.Load(["violence"]);

        var forwards = texts.ConvertAll(text => JsonSerializer.Serialize(fresh.Templates(text)));
        var backwards = Enumerable.Reverse(texts).Select(text => JsonSerializer.Serialize(BuiltInPacks.Violence.Templates(text))).Reverse();

        Assert.Equal(forwards, backwards);
        Assert.Contains(forwards, json => json.Contains("Ana Ruiz", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_sentence_of_a_long_article_is_parsed_as_the_first_is()
    {
        const int Count = 100;
        var text = Repeat(Sentences[4], Count);

        var clauses = BuiltInPacks.English.Annotate(new Article("a", text)).Clauses;

        Assert.Equal(Enumerable.Repeat<string[]>(["had planted", "killed"], Count).SelectMany(verbs => verbs), clauses.Select(clause => text.At(clause.Verb)));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
