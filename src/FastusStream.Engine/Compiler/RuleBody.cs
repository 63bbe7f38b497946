using FastusStream.Engine.Packs;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Walks the lines of any named rule. It takes those that all kinds share, <c>if</c>, <c>yes</c> and <c>no</c>, and hands on the rest.</summary>
internal sealed class RuleBody(Statement statement, Scope scope, Vocabulary vocabulary)
{
    private readonly List<Example> _examples = [];

    public string Name { get; } = Scope.RuleName(statement);

    public Position Position => statement.Position;

    /// <summary>Set for a rule of a parser or a theory that is not in use.</summary>
    public bool IsOff { get; init; }

    /// <summary>Reads the rule, also when it is switched off, so that its mistakes show. Returns whether it is in force.</summary>
    public bool Read(string[] keywords, Action<string, Cursor> read)
    {
        var head = statement.Head;
        head.Take();
        head.ExpectEnd();

        var inForce = !IsOff && !scope.IsOmitted(Name);
        foreach (var line in statement.Body)
        {
            switch (line.OneOf($"line of a {statement.Keyword}", [.. keywords, "if", "yes", "no"]))
            {
                case "if":
                    inForce &= !line.Take("not") == scope.Setting(line.Name("a setting"));
                    break;
                case var keyword and ("yes" or "no"):
                    _examples.Add(ReadExample(line, keyword == "yes"));
                    break;
                case var keyword:
                    read(keyword, line);
                    break;
            }
            line.ExpectEnd();
        }
        if (inForce)
            vocabulary.Examples.AddRange(_examples);
        return inForce;
    }

    public PackException Lacks(string line) => Position.Error($"The {statement.Keyword} {Name} has no '{line}' line. Add one, indented.");

    private Example ReadExample(Cursor line, bool shouldFire)
    {
        var isHeadline = line.Take("headline");
        var text = line.Quoted("the example's text");
        var captures = new List<(string, string)>();
        for (; !line.AtEnd; line.Take(","))
        {
            var label = line.Name("a capture's label").Text;
            line.Take(":");
            captures.Add((label, line.Quoted("the captured words").Text));
        }
        return new Example(Name, shouldFire, text.Text, captures, text.Position, vocabulary.Language) { NeedsTrigger = statement.Keyword is "pattern" or "axiom" or "schema", IsHeadline = isHeadline };
    }
}
