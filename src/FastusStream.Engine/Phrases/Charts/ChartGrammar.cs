using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;

namespace FastusStream.Engine.Phrases.Charts;

/// <summary>What a pack's <c>chart</c> statement says. Tests are numbers in the alphabet, which the productions share.</summary>
internal sealed class ChartGrammar(Alphabet alphabet)
{
    public Alphabet Alphabet => alphabet;

    public Production[] Productions { get; set; } = [];

    /// <summary>A constituent that passes this and spans all but the punctuation is a whole parse.</summary>
    public int Sentence { get; set; } = alphabet.Add(FeatureTest.Anything);

    /// <summary>What can be a fragment of a sentence that has no whole parse.</summary>
    public int Fragment { get; set; } = alphabet.Add(FeatureTest.Anything);

    /// <summary>The items at which a long sentence may be cut.</summary>
    public int Cut { get; set; } = alphabet.Add(new FeatureTest.Has((int)BuiltIn.Punctuation));

    /// <summary>A constituent's category is the first of these that it passes.</summary>
    public List<int> Categories { get; } = [];

    /// <summary>How many constituents of one category may start at one item.</summary>
    public int Keep { get; set; } = 16;

    /// <summary>The cost of each item between a head and its dependent, which favours low and close attachment.</summary>
    public double Distance { get; set; }

    public bool Passes(Node node, int test) => alphabet.Passes(node.Features, test);

    public int CategoryOf(Node node)
    {
        var category = 0;
        while (category < Categories.Count && !Passes(node, Categories[category]))
            category++;
        return category;
    }
}
