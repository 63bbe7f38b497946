using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>The statements and settings of some packs, in the order in which they are imported.</summary>
internal sealed class Scope
{
    public static readonly string[] RuleKeywords = ["rule", "refer", "pattern", "screen", "apart", "filter", "model", "spelling", "axiom", "schema", "unify"];

    // These came after format 1 was released, so a pack may already use them for the word lists of a category.
    private static readonly string[] NewKeywords = ["letters", "grouping", "noise", "alias", "if"];

    private readonly ILookup<string, Statement> _byKeyword;
    private readonly Dictionary<string, bool> _settings;
    private readonly HashSet<string> _omitted = [];
    private readonly Dictionary<string, Position> _rules = [];

    public Scope(IReadOnlyList<Pack> packs, Settings settings)
    {
        Packs = packs;
        _settings = settings.Of(packs);
        Statements = [.. packs.SelectMany(InForce)];
        _byKeyword = Statements.Where(statement => !NewKeywords.Contains(statement.Keyword) || IsNewStatement(statement))
            .ToLookup(statement => statement.Keyword);

        foreach (var statement in Statements.Where(statement => RuleKeywords.Contains(statement.Keyword)))
        {
            if (!_rules.TryAdd(RuleName(statement), statement.Position))
                throw statement.Head.Next.Position.Error($"{RuleName(statement)} is already defined at {_rules[RuleName(statement)]}. Give one of them another name.");
        }
        foreach (var line in this["omit"].Select(statement => statement.Whole))
        {
            while (!line.AtEnd)
                _omitted.Add(KnownRule(line));
        }
    }

    public IReadOnlyList<Pack> Packs { get; }

    public IReadOnlyList<Statement> Statements { get; }

    public IEnumerable<Statement> this[string keyword] => _byKeyword[keyword];

    public static string RuleName(Statement statement) => $"{statement.Pack}/{statement.Head.Name("a name").Text}";

    public string KnownRule(Cursor line) => line.Quoted("a rule's full name, such as violence/kill,") is var name && _rules.ContainsKey(name.Text) ? name.Text
        : throw name.Position.Unknown("rule", name.Text, _rules.Keys);

    /// <summary>Whether a statement has one of the newer keywords, and its pack does not use that keyword for word lists.</summary>
    public bool IsNewStatement(Statement statement) => NewKeywords.Contains(statement.Keyword)
        && !ClosureOf(statement.Pack).SelectMany(pack => pack.Statements).Any(other => DeclaresList(other, statement.Keyword));

    /// <summary>A pack and all that it imports.</summary>
    public IEnumerable<Pack> ClosureOf(string pack) => Packs.First(other => other.Name == pack).Closure;

    public bool IsOmitted(string rule) => _omitted.Contains(rule);

    public bool Setting(Atom name) => _settings.TryGetValue(name.Text, out var value) ? value : throw name.Position.Unknown("setting", name.Text, _settings.Keys);

    /// <summary>The definition of each name. A later pack's replaces an earlier one's, and keeps its place.</summary>
    public OrderedDictionary<string, Statement> Definitions(string keyword, Func<Cursor, string> name)
    {
        var found = new OrderedDictionary<string, Statement>();
        foreach (var statement in this[keyword])
        {
            var key = name(statement.Head);
            if (found.TryGetValue(key, out var earlier) && earlier.Pack == statement.Pack)
                throw statement.Head.Next.Position.Error($"'{key}' is already defined at {earlier.Position}. Remove one of them.");
            found[key] = statement;
        }
        return found;
    }

    /// <summary>A line <c>if SETTING</c> in the first column governs the rest of its file.</summary>
    private IEnumerable<Statement> InForce(Pack pack)
    {
        string? skippedFile = null;
        foreach (var statement in pack.Statements)
        {
            if (statement.Position.File == skippedFile)
                continue;
            if (statement.Keyword != "if" || !IsNewStatement(statement))
            {
                yield return statement;
                continue;
            }

            var line = statement.Whole;
            var isOn = !line.Take("not") == Setting(line.Name("a setting"));
            line.ExpectEnd();
            skippedFile = isOn ? null : statement.Position.File;
        }
    }

    private static bool DeclaresList(Statement statement, string keyword)
    {
        if (statement.Keyword != "category")
            return false;
        for (var line = statement.Whole; !line.AtEnd;)
        {
            if (line.Take().Is("list") && line.Next.Is(keyword))
                return true;
        }
        return false;
    }
}
