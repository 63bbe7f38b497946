using System.Text;
using FastusStream.Engine.Compiler;
using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Workbench.Rules;

/// <summary>A named rule of any kind, as its author wrote it.</summary>
internal sealed class RuleSource(Statement statement)
{
    public string Name { get; } = Scope.RuleName(statement);

    public string Pack => statement.Pack;

    /// <summary>Its keyword, such as <c>pattern</c>.</summary>
    public string Kind => statement.Keyword;

    public Position Position => statement.Position;

    public static IEnumerable<RuleSource> In(IEnumerable<Pack> packs) =>
        packs.SelectMany(pack => pack.Statements).Where(each => Scope.RuleKeywords.Contains(each.Keyword)).Select(each => new RuleSource(each));

    /// <summary>Finds a rule by its full name, or by its own where only one pack has that.</summary>
    /// <exception cref="PackException">No rule has the name, or several have.</exception>
    public static RuleSource Find(PackSet packs, string name) => In(packs.All).Where(rule => rule.Name == name || rule.Name.EndsWith($"/{name}", StringComparison.Ordinal)).ToList() switch
    {
        [var only] => only,
        [] => throw new PackException(Suggestion.ForUnknown("rule", name, In(packs.All).Select(rule => name.Contains('/') ? rule.Name : rule.Name.Split('/')[^1]))),
        var several => throw new PackException($"Several packs have a rule '{name}'. Use one of: {string.Join(", ", several.Select(rule => rule.Name))}."),
    };

    /// <summary>The lines whose keyword passes, in order. The compiler makes one part of each, in the same order.</summary>
    public List<RuleLine> Lines(Func<string, bool> hasKeyword) => [.. statement.Body.Where(line => hasKeyword(line.Next.Text)).Select(Spell)];

    public RuleLine Body => Lines(IsBody)[0];

    public List<RuleLine> Contexts => Lines(IsContext);

    public List<RuleLine> Constraints => Lines(keyword => MatcherBuilder.Keywords.Concat(MatcherBuilder.SearchKeywords).Contains(keyword) && !IsBody(keyword) && !IsContext(keyword));

    /// <summary>Those of a screen or a filter.</summary>
    public List<RuleLine> Conditions => Lines(keyword => keyword is not ("=>" or "score" or "if" or "yes" or "no"));

    private static bool IsBody(string keyword) => keyword is "match" or "clause" or "phrase";

    private static bool IsContext(string keyword) => keyword is "after" or "before" or "not";

    private static RuleLine Spell(Cursor line)
    {
        var (text, start) = (new StringBuilder(), line.Next.Position);
        for (var end = start; !line.AtEnd;)
        {
            var atom = line.Take();
            var written = atom.Kind == AtomKind.Quoted ? $"{atom}" : atom.Text;
            text.Append(atom.Position == end ? "" : " ").Append(written);
            end = atom.Position with { Column = atom.Position.Column + written.Length };
        }
        return new RuleLine(start, text.ToString());
    }
}

internal sealed record RuleLine(Position Position, string Text)
{
    public override string ToString() => $"line {Position.Line}, '{Text}'";
}
