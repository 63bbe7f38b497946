using FastusStream.Engine.Features;
using FastusStream.Engine.Lexicon;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>The features, words and roles that a grammar's rules can name, and what compiling them collects.</summary>
internal sealed class Vocabulary
{
    public Vocabulary(Scope scope)
    {
        Language = scope.Packs[^1].Language;
        Analyser = new Analyser(Table, Words, Gazetteer);
        foreach (var line in scope["tags"].Select(statement => statement.Whole))
        {
            Declare(line, isTag: true);
            line.ExpectEnd();
        }
        foreach (var line in scope["sort"].Select(statement => statement.Whole))
            DeclareSorts(line);
    }

    public string Language { get; }

    public FeatureTable Table { get; } = new();

    public WordList Words { get; } = new();

    public Gazetteer Gazetteer { get; } = new();

    public Analyser Analyser { get; }

    public Dictionary<string, Alias> Aliases { get; } = [];

    public RoleTable Roles { get; } = new();

    /// <summary>The roles that some rule links phrases in.</summary>
    public HashSet<string> LinkedRoles { get; } = ["same"];

    /// <summary>Each place where a path follows a role.</summary>
    public List<Atom> FollowedRoles { get; } = [];

    public List<Example> Examples { get; } = [];

    public FeatureUses Uses { get; } = new();

    /// <summary>A feature that is given to something.</summary>
    public int Feature(Atom name) => Find(name, [], Uses.Given);

    /// <summary>A feature that is asked for. An error may also suggest one of <paramref name="others"/>.</summary>
    public int TestedFeature(Atom name, IEnumerable<string> others) => Find(name, others, Uses.Tested);

    /// <summary>Reads a run of feature names, which may be empty.</summary>
    public FeatureSet Features(Cursor line)
    {
        var features = new List<int>();
        while (line.Next.IsCapitalized)
            features.Add(Feature(line.Take()));
        return Table.WithAncestors(features);
    }

    /// <summary>Reads a run of <c>+Feature</c> and <c>-Feature</c>, which may be empty. The plus can be left out.</summary>
    public FeatureEdit Edit(Cursor line)
    {
        var (added, removed) = (new List<int>(), new List<int>());
        while (line.Next.IsCapitalized || line.Next.Is("+") || line.Next.Is("-"))
        {
            var list = line.Take("-") ? removed : added;
            line.Take("+");
            list.Add(Find(line.CapitalizedName("a feature"), [], list == added ? Uses.Given : null));
        }
        return new FeatureEdit(Table.Sets, Table.WithAncestors(added), Table.WithDescendants(removed));
    }

    public string Key(Atom word) => string.IsNullOrWhiteSpace(word.Text)
        ? throw word.Position.Error("A word cannot be empty.")
        : Spelling.Key(word.Text.Trim(), Analyser.Clitics);

    private int Find(Atom name, IEnumerable<string> others, List<(int, Position)>? uses)
    {
        var feature = Table.Find(name.Text)
            ?? throw name.Position.Unknown("feature", name.Text, Table.Declared.Concat(others), $"Declare it with 'sort {name.Text}', or write a word in lower case.");
        uses?.Add((feature, name.Position));
        return feature;
    }

    private List<(int Feature, Atom Name)> Declare(Cursor line, bool isTag)
    {
        var declared = new List<(int, Atom)>();
        do
        {
            var name = line.CapitalizedName("a feature's name");
            declared.Add((Table.Declare(name.Text, isTag), name));
        }
        while (line.Take(",") || line.Next.Kind == AtomKind.Name);
        return declared;
    }

    /// <summary>In <c>sort A B &lt; C &lt; D</c>, each name implies all those of the next group.</summary>
    private void DeclareSorts(Cursor line)
    {
        var children = Declare(line, isTag: false);
        while (line.Take("<"))
        {
            var parents = Declare(line, isTag: false);
            foreach (var (child, (parent, name)) in children.SelectMany(child => parents.Select(parent => (child.Feature, parent))))
            {
                if (Table.Implies(parent, child))
                    throw name.Position.Error($"{Table.NameOf(child)} cannot be under {name.Text}, which is already under it. Remove one of the two.");
                Table.AddParent(child, parent);
            }
            children = parents;
        }
        line.ExpectEnd();
    }
}
