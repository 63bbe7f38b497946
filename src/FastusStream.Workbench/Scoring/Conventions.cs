using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Workbench.Scoring;

/// <summary>What the packs' <c>scoring.tsv</c> files say: words that a comparison passes over, and values that earn half for others.</summary>
internal sealed class Conventions
{
    private const string File = "scoring.tsv";

    public Conventions(IEnumerable<Pack> packs)
    {
        foreach (var files in packs.Select(pack => pack.Files))
        {
            foreach (var (index, line) in files.Texts.GetValueOrDefault(File, "").ToUpperInvariant().Split('\n').Index().Where(line => line.Item.Trim() is not ("" or ['#', ..])))
            {
                switch (line.Split('\t', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                {
                    case ["ARTICLES", .. var words]: Articles.UnionWith(words); break;
                    case ["PREMODIFIERS", .. var words]: Premodifiers.UnionWith(words); break;
                    case ["NEAR", var ours, .. var theirs]: NearMisses.UnionWith(theirs.Select(value => (ours, value))); break;
                    default: throw new Position(files.Show(File), index + 1, 1).Error("Expected 'articles', 'premodifiers' or 'near', and then words with tabs between them.");
                }
            }
        }
    }

    /// <summary>Passed over anywhere, by the role-fillers measure.</summary>
    public HashSet<string> Articles { get; } = [];

    /// <summary>Passed over at the start of a string, by the all-templates measure.</summary>
    public HashSet<string> Premodifiers { get; } = [];

    public HashSet<(string Ours, string Theirs)> NearMisses { get; } = [];
}
