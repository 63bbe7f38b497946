using System.Text.RegularExpressions;
using FastusStream.Engine.Features;
using FastusStream.Engine.Syntax;
using FastusStream.Workbench.Rules;

namespace FastusStream.Workbench.Checking;

/// <summary>Finds the sorts, words, macros, settings, types and slots that could go without changing any result.</summary>
internal sealed partial class UnusedParts(CheckedPacks packs)
{
    private readonly FeatureTable _table = packs.Grammar.Table;
    private readonly ILookup<string, (Statement Statement, Atom Atom)> _names = packs.All.SelectMany(pack => pack.Statements)
        .SelectMany(statement => CheckedPacks.Atoms(statement.Whole).Where(atom => atom.Kind == AtomKind.Name).Select(atom => (statement, atom))).ToLookup(each => each.atom.Text);

    /// <summary>The features that a rule tests, that a model has a weight for, or that the engine reads.</summary>
    private readonly HashSet<int> _read =
    [
        .. packs.Grammar.Uses.Tested.Select(use => use.Feature),
        .. Enum.GetValues<BuiltIn>().Select(feature => (int)feature),
        .. packs.Grammar.Domain.Models.SelectMany(model => model.Weights?.Heeded ?? [])
            .Concat(packs.Grammar.Domain.Rows?.Models.SelectMany(model => model.Weights?.ByName.Keys ?? []) ?? [])
            .SelectMany(sign => FeatureName().Matches(sign)).Select(name => packs.Grammar.Table.Find(name.Value)).OfType<int>(),
    ];

    public IEnumerable<Warning> Find()
    {
        var lists = packs.Grammar.ListKeywords;
        return packs.Own.SelectMany(statement => statement.Keyword switch
        {
            "sort" or "tags" => Features(statement),
            "define" => Named(statement, "macro"),
            "setting" => Named(statement, "setting"),
            "type" => Types(statement),
            "slot" when statement.Head.Peek(1).Text != "value" => Slot(statement),
            var keyword when keyword == "only" || lists.Contains(keyword) => Words(statement),
            _ => [],
        });
    }

    [GeneratedRegex(@"\p{Lu}[\w-]*")]
    private static partial Regex FeatureName();

    /// <summary>A sort that is never tested may still pass on those above it.</summary>
    private bool Matters(int feature) => _table.WithAncestors(feature).Members().Any(_read.Contains);

    /// <summary>A language pack declares features for the packs that import it, so it is judged only along with one.</summary>
    private bool IsOffered => !packs.ServesDomain && packs.Judged.Closure.Count == 1;

    private IEnumerable<Warning> Features(Statement statement) =>
        from name in CheckedPacks.Atoms(statement.Whole)
        where name.IsCapitalized && !IsOffered && _names[name.Text].First(each => each.Statement.Keyword is "sort" or "tags").Atom == name
        let feature = _table.Find(name.Text)!.Value
        let isIdle = !_read.Contains(feature) && _names[name.Text].Count() == 1 && !packs.Grammar.Uses.Given.Exists(use => _table.Implies(use.Feature, feature))
        where isIdle || (!Matters(feature) && !_read.Any(other => _table.Implies(other, feature)))
        select new Warning(name.Position, $"Nothing uses the {(_table.IsTag(feature) ? "tag" : "sort")} {name.Text}: no rule tests it{(isIdle ? ", and nothing has it" : "")}.");

    private IEnumerable<Warning> Words(Statement statement)
    {
        List<Atom> atoms = [.. CheckedPacks.Atoms(statement.Whole)];
        var colon = atoms.FindIndex(atom => atom.Is(":"));
        List<Atom> features = [.. atoms[..colon].Where(atom => atom.IsCapitalized)], words = [.. atoms[colon..].Where(atom => atom.Kind is AtomKind.Name or AtomKind.Quoted)];
        if (features.Count > 0 && statement.Keyword != "only" && !IsOffered && !atoms.Exists(atom => atom.Is("-") || atom.Is("="))
            && !features.Exists(name => Matters(_table.Find(name.Text)!.Value)))
            yield return new Warning(statement.Position, $"Nothing uses {(words.Count == 1 ? "this word" : $"these {words.Count} words")}: no rule tests {string.Join(" or ", features.Select(name => name.Text))}.");
        foreach (var again in words.GroupBy(word => word.Text).SelectMany(same => same.Skip(1)))
            yield return new Warning(again.Position, $"{FeatureNames.Word(again.Text)} is already in this list.");
    }

    private IEnumerable<Warning> Named(Statement statement, string kind) =>
        statement.Head.Next is var name && !IsOffered
        && _names[name.Text].All(each => each.Statement.Keyword == statement.Keyword && each.Statement.Head.Next == each.Atom)
            ? [new Warning(name.Position, $"Nothing uses the {kind} {name.Text}.")]
            : [];

    private IEnumerable<Warning> Types(Statement statement) =>
        from name in CheckedPacks.Atoms(statement.Whole).TakeWhile(atom => !atom.Is("<"))
        where name.Kind == AtomKind.Name && !_names[name.Text].Any(each => each.Atom != name && each.Statement.Keyword is "pattern" or "screen" or "filter" or "schema" or "type")
        select new Warning(name.Position, $"No pattern or filter makes an incident of the type {name.Text}.");

    private IEnumerable<Warning> Slot(Statement statement) =>
        statement.Head.Next is var name && !CheckedPacks.Atoms(statement.Whole).Any(atom => atom.Text == "totals")
        && !_names[name.Text].Any(each => each.Statement.Keyword is "pattern" or "screen" or "filter" or "axiom" or "schema" or "model" or "define")
            ? [new Warning(name.Position, $"No pattern, filter or model fills the slot {name.Text}.")]
            : [];
}
