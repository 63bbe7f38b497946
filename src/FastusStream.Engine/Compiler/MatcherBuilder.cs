using FastusStream.Engine.Automata;
using FastusStream.Engine.Features;
using FastusStream.Engine.Phrases;
using FastusStream.Engine.Phrases.Attachment;
using FastusStream.Engine.Syntax;

namespace FastusStream.Engine.Compiler;

/// <summary>Compiles the left-hand side of one rule or pattern, a line at a time.</summary>
internal sealed class MatcherBuilder(Vocabulary vocabulary, ExpressionParser parser, Alphabet alphabet, bool withMembers)
{
    public static readonly string[] Keywords = ["match", "after", "before", "not", "has", "may", "lacks", "same", "differ", "shortens"];
    public static readonly string[] SearchKeywords = ["nearest", "likeliest"];

    private readonly List<Context> _contexts = [];
    private readonly List<Constraint> _constraints = [];
    private Nfa? _body;

    /// <summary>Every label that the lines so far capture under.</summary>
    public HashSet<Role> Labels { get; } = [];

    /// <summary>The labels of the match itself.</summary>
    public HashSet<Role> OwnLabels { get; } = [];

    /// <summary>What must be in the sentence for the rule to fire.</summary>
    public List<Expression> Needed { get; } = [];

    public bool SeeksFullName => _constraints.Exists(constraint => constraint is Constraint.Shortens);

    public void Read(string keyword, Cursor line)
    {
        var position = line.Next.Position;
        switch (keyword)
        {
            case "match":
                SetBody(parser.Parse(line), position);
                break;
            case "after" or "before" or "not":
                var isLeft = (keyword == "not" ? line.OneOf("context", "after", "before") : keyword) == "after";
                var context = parser.Parse(line);
                _contexts.Add(new Context(Compile(context, position, isLeft), isLeft, IsWanted: keyword != "not"));
                if (keyword != "not")
                    Need(context);
                break;
            case "same" or "differ":
                _constraints.Add(new Constraint.SameWord(Path(line), Path(line), keyword == "same"));
                break;
            case "shortens":
                var label = vocabulary.Roles[line.Name("a label for the full name").Text];
                line.Expect(":");
                Labels.Add(label);
                _constraints.Add(new Constraint.Shortens(label, parser.Tests(line)));
                break;
            default:
                ReadLinked(Enum.Parse<Constraint.Need>(keyword, ignoreCase: true), line);
                break;
        }
    }

    /// <summary>Reads <c>PATH label:TEST</c> after <c>nearest</c> or <c>likeliest</c>.</summary>
    public void ReadSearchSpace(Cursor line, CaseFrames? frames)
    {
        var start = Path(line);
        var label = vocabulary.Roles[line.Name("a label for the site").Text];
        line.Expect(":");
        Labels.Add(label);
        _constraints.Add(new SearchSpace(start, label, parser.Tests(line), frames));
    }

    public void SetBody(Expression expression, Position position)
    {
        if (_body is not null)
            throw position.Error("A rule has one match. Join the alternatives with |.");
        if (expression.CanBeEmpty)
            throw position.Error("This can match no words at all. Make one of its parts required.");
        _body = Compile(expression, position, backward: false);
        OwnLabels.UnionWith(ExpressionParser.Labels(expression));
        Need(expression);
    }

    public Matcher? Build() => _body is null ? null : new Matcher(alphabet, _body, [.. _contexts], [.. _constraints]);

    /// <summary>Reads <c>label.role.role|role</c>. Without a label that the rule captures, it starts at the anchor, which is <c>this</c>.</summary>
    public LinkPath Path(Cursor line) => ToPath(Steps(line));

    public static List<List<Atom>> Steps(Cursor line)
    {
        var steps = new List<List<Atom>>();
        do
        {
            steps.Add([]);
            do
                steps[^1].Add(line.Next.IsCapitalized ? throw line.Expected("a label or a role, in lower case") : line.Name("a label or a role"));
            while (line.Take("|"));
        }
        while (line.Take("."));
        return steps;
    }

    public LinkPath ToPath(List<List<Atom>> steps)
    {
        var isAnchor = steps is [[{ Text: "this" }], ..];
        Role? root = steps is [[var first], ..] && Labels.Contains(vocabulary.Roles[first.Text]) ? vocabulary.Roles[first.Text] : null;
        var roles = steps.Skip(isAnchor || root is not null ? 1 : 0).ToList();
        vocabulary.FollowedRoles.AddRange(roles.SelectMany(step => step));
        return new LinkPath(root, [.. roles.Select(step => new RoleSet([.. step.Select(role => vocabulary.Roles[role.Text])]))]);
    }

    private void ReadLinked(Constraint.Need need, Cursor line)
    {
        var path = Path(line);
        Role? label = null;
        if (line.Peek(1).Is(":"))
        {
            label = vocabulary.Roles[line.Name("a label").Text];
            line.Take();
            Labels.Add(label.Value);
        }
        var test = line.AtEnd ? FeatureTest.Anything : parser.Tests(line);
        _constraints.Add(new Constraint.Linked(need, path, label, test, withMembers));
        if (need == Constraint.Need.Has)
            Needed.Add(new Expression.One(test));
    }

    private void Need(Expression expression)
    {
        Needed.Add(expression);
        Labels.UnionWith(ExpressionParser.Labels(expression));
    }

    private Nfa Compile(Expression expression, Position position, bool backward) => Nfa.Compile(expression, alphabet, backward)
        ?? throw position.Error($"This expression has more than {Limits.ProgramSize} parts when its macros and counts are written out. Split the rule.");
}
