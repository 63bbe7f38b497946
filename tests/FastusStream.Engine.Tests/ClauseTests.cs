using FastusStream.Engine.Records;

namespace FastusStream.Engine.Tests;

/// <summary>What <c>english</c> makes of whole sentences, whichever rules get there.</summary>
public class ClauseTests
{
    /// <summary>Each clause as the last words of its verb, subject and object.</summary>
    public static readonly TheoryData<string, string> Sentences = new()
    {
        { "Rebels burned the bus.", "burned(Rebels,bus)" },
        { "The bus was burned by rebels on Friday.", "burned(rebels,bus)" },
        { "The men who opened the mill left.", "opened(men,mill) left(men,)" },
        { "The mayor, who met the farmers, left and took a bus.", "met(mayor,farmers) left(mayor,) took(mayor,bus)" },
        { "They bought and sold the mill.", "bought(They,mill) sold(They,mill)" },
        { "Police said the men opened the mill and fled.", "said(Police,) opened(men,mill) fled(men,)" },
        { "They met the mayor, who left, and took a bus.", "met(They,mayor) left(mayor,) took(They,bus)" },
        { "The driver, police said, was hurt.", "said(police,) hurt(,driver)" },
        { "Several men kidnapped yesterday were released today.", "kidnapped(,men) released(,men)" },
        { "They forced the driver to open the door.", "forced(They,driver) open(driver,door)" },
        { "They decided to try to sell the mill.", "decided(They,) try(They,) sell(They,mill)" },
        { "They gave the miller a horse.", "gave(They,horse)" },
        { "The mill that the monks built fell.", "built(monks,mill) fell(mill,)" },
        { "After closing the mill, the men left.", "closing(men,mill) left(men,)" },
        { "He said that she believed that they knew that we sold the mill.", "said(He,) believed(she,) knew(they,) sold(we,mill)" },
        { "The mother of a man shot and killed by police spoke.", "shot(police,man) killed(police,man) spoke(mother,)" },
        { "Two guards who were working there and a driver were hurt.", "working(guards,) hurt(,guards)" },
        { "The man was found shot in the leg.", "found(,man) shot(,man)" },
        { "There were two explosions.", "were(explosions,)" },
        { "THE SOLDIERS WHO WERE GUARDING THE BRIDGE WERE ATTACKED BY REBELS, THE ARMY REPORTED.", "GUARDING(SOLDIERS,BRIDGE) ATTACKED(REBELS,SOLDIERS) REPORTED(ARMY,)" },
    };

    [Theory]
    [MemberData(nameof(Sentences))]
    public void A_clause_has_its_logical_subject_and_object(string text, string expected) => Assert.Equal(expected, Clauses(BuiltInPacks.English, text));

    [Theory]
    [InlineData("They did not sell it.", "sell(e3) & Negated(e3) & Past(e3)")]
    [InlineData("They will sell it.", "sell(e2) & Unreal(e2) & Future(e2)")]
    [InlineData("They may have sold it.", "Possible(e3) & Past(e3)")]
    [InlineData("They denied that he sold it and left.", "Denied(e7)")]
    [InlineData("Police said he sold it and left.", "speaker(e6, x0)")]
    [InlineData("He sold it, according to police.", "speaker(e1, x5)")]
    [InlineData("They put the money into a box.", "into(e1, x6)")]
    [InlineData("They bought a stake in the company.", "in(x3, x6)")]
    [InlineData("They left after the bell rang.", "after(e1, e5)")]
    public void The_logical_form_has_polarity_modality_tense_speaker_and_attachments(string text, string part) => Assert.Contains(part, Tree(text).Form);

    [Theory]
    [InlineData("They saw an increase of profits of 20%.")]
    [InlineData("They saw an increase in 1997 of profits by 20%.")]
    [InlineData("They saw an increase, the paper reports, of profits of 20%.")]
    [InlineData("An increase, considering the inflation rate, of profits (both gross and net) of 20% was seen.")]
    public void An_aside_does_not_hide_a_nominalisation_from_its_pattern(string text)
    {
        using var packs = new TemporaryPacks();
        var extractor = packs.Load("""
            format 1
            import english
            type change
            slot measure entity
            slot size entity
            pattern increase
              clause increase
              has object measure:profit
              has modifier size:Percent
              => change
            """);
        var template = Assert.Single(extractor.Templates(text));
        Assert.Equal(("profits", "20%"), (Assert.Single(template["measure"]).Text, Assert.Single(template["size"]).Text));
    }

    [Fact]
    public void Any_run_of_words_gets_one_tree()
    {
        var random = new Random(1);
        var words = "the men who that said , and to of in by killed left is mill - ; \" ( ) after selling not he".Split(' ');
        for (var round = 0; round < 500; round++)
        {
            var text = string.Join(' ', random.GetItems(words, 1 + random.Next(round < 490 ? 25 : 400)));
            foreach (var tree in BuiltInPacks.English.Annotate(new Article("test", text), withTrees: true).Trees!)
            {
                Assert.Single(tree.Words, word => word.Parent is null);
                Assert.All(tree.Words, word => Assert.InRange(Depth(tree, word), 0, tree.Words.Count - 1));
            }
        }
    }

    [Fact]
    public void The_root_is_the_main_verb_and_each_word_names_its_relation()
    {
        const string Text = "The men who left sold a mill.";
        var words = Tree(Text).Words;
        Assert.Equal(
            "The<determiner<men men<topic<sold who<relativizer<left left<relative<men sold a<determiner<mill mill<object<sold .<<sold",
            string.Join(' ', words.Select(word => Text.At(word.Extent) + (word.Parent is { } parent ? $"<{word.Relation}<{Text.At(words[parent].Extent)}" : ""))));
    }

    internal static string Clauses(Extractor extractor, string text)
    {
        return string.Join(' ', extractor.Annotate(new Article("test", text)).Clauses.Select(clause => $"{Last(clause.Verb)}({Last(clause.Subject)},{Last(clause.Object)})"));

        string Last(Extent? extent) => extent is { } known ? text.At(known).Split(' ', '\'')[^1] : "";
    }

    private static SentenceTree Tree(string text) => Assert.Single(BuiltInPacks.English.Annotate(new Article("test", text), withTrees: true).Trees!);

    private static int Depth(SentenceTree tree, TreeWord word)
    {
        var depth = 0;
        for (; word.Parent is { } parent && depth <= tree.Words.Count; depth++)
            word = tree.Words[parent];
        return depth;
    }
}
